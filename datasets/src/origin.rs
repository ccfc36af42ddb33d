//! Where a network's files are taken from, and how one is opened there.

use std::fs::File;
use std::io::{self, Read};
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use ureq::http::Uri;
use ureq::tls::TlsConfig;

use crate::{DataFile, Dataset, Error};

const PUBLISHED: &str = "https://raw.githubusercontent.com";

/// How long a server may stay silent.
const PATIENCE: Duration = Duration::from_secs(30);

/// Where to take a network's files from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// The publisher's repository on GitHub.
    #[default]
    Published,
    /// A server that offers each file at `URL/owner/name/commit/path`, as GitHub does.
    Mirror(String),
    /// A clone of the publisher's repository, the network's own folder, or the folder above that.
    Folder(PathBuf),
}

/// One file's place at an origin.
pub(crate) enum Location {
    Url(String),
    Path(PathBuf),
}

impl Origin {
    pub(crate) fn locate(&self, dataset: &Dataset, file: &DataFile) -> Result<Location, Error> {
        let (repository, commit) = (dataset.publisher.repository, dataset.publisher.commit);
        let url = |server: &str| {
            let server = server.trim_end_matches('/');
            Location::Url(format!("{server}/{repository}/{commit}/{}", file.path))
        };
        match self {
            Self::Published => Ok(url(PUBLISHED)),
            Self::Mirror(server) => Ok(url(server)),
            Self::Folder(folder) => {
                let name = file.name();
                let stored = Path::new(dataset.folder).join(name);
                let places = [Path::new(file.path), &stored, Path::new(name)];
                let found = places
                    .iter()
                    .map(|place| folder.join(place))
                    .find(|path| path.is_file());
                found.map(Location::Path).ok_or_else(|| Error::NotInFolder {
                    folder: folder.clone(),
                    name,
                    repository,
                })
            }
        }
    }
}

impl Location {
    pub(crate) fn open(&self) -> io::Result<Box<dyn Read>> {
        match self {
            Self::Path(path) => Ok(Box::new(File::open(path)?)),
            Self::Url(url) => match agent(url).get(url).call() {
                Ok(response) => Ok(Box::new(response.into_body().into_reader())),
                Err(error) => Err(error.into_io()),
            },
        }
    }

    pub(crate) fn unreadable(&self, cause: io::Error) -> Error {
        match self {
            Self::Path(path) => Error::io("read", path, cause),
            Self::Url(url) => Error::Download {
                url: url.clone(),
                cause: cause.to_string(),
            },
        }
    }

    pub(crate) fn wrong_content(&self, dataset: &Dataset, file: &DataFile) -> Error {
        match self {
            Self::Path(path) => Error::WrongCopy {
                path: path.clone(),
                sha256: file.sha256,
                commit: dataset.publisher.commit,
            },
            Self::Url(_) => self.unreadable(io::Error::other("what came fails its checksum")),
        }
    }
}

fn agent(url: &str) -> ureq::Agent {
    #[allow(
        deprecated,
        reason = "the files are public and checksummed, so ring suffices"
    )]
    let ring = Arc::new(rustls::crypto::ring::default_provider());
    let tls = TlsConfig::builder().unversioned_rustls_crypto_provider(ring);
    let config = ureq::Agent::config_builder()
        .tls_config(tls.build())
        .user_agent(concat!("truckway/", env!("CARGO_PKG_VERSION")))
        .timeout_resolve(Some(PATIENCE))
        .timeout_connect(Some(PATIENCE))
        .timeout_per_read(Some(PATIENCE));
    // A proxy's loopback is not this machine's.
    let config = if is_loopback(url) {
        config.proxy(None)
    } else {
        config
    };
    config.build().new_agent()
}

fn is_loopback(url: &str) -> bool {
    let uri = url.parse::<Uri>().unwrap_or_default();
    let host = uri.host().unwrap_or("").trim_matches(['[', ']']);
    host == "localhost" || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
}
