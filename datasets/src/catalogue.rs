//! The public networks that can be fetched, each pinned to a commit and to checksums.

use crate::Role::{Demand, Flows, Network, Nodes, Other};
use crate::{DataFile, Dataset, Publisher, Role};

const TNTP: &Publisher = &Publisher {
    repository: "bstabler/TransportationNetworks",
    commit: "d1639b4ef218c17928ba573e806ddf8ba5e7ae6d",
    terms: "For academic research only. A publication that uses the data must name its source.",
    citation: "Transportation Networks for Research Core Team. Transportation Networks for \
               Research. https://github.com/bstabler/TransportationNetworks",
};

const TAP_B: &Publisher = &Publisher {
    repository: "spartalab/tap-b",
    commit: "040135a20c771fbb84766df6a97cff981fa5df4b",
    terms: "MIT licence.",
    citation: "SPARTA Lab. tap-b. https://github.com/spartalab/tap-b",
};

const GMNS: &Publisher = &Publisher {
    repository: "zephyr-data-specs/GMNS",
    commit: "9fcec118851cf71393b4b3b42750c7669796449b",
    terms: "Apache License 2.0.",
    citation: "Zephyr Foundation. General Modeling Network Specification. \
               https://github.com/zephyr-data-specs/GMNS",
};

const fn file(role: Role, path: &'static str, size: u64, sha256: &'static str) -> DataFile {
    DataFile {
        role,
        path,
        size,
        sha256,
    }
}

#[rustfmt::skip]
pub(crate) const DATASETS: &[Dataset] = &[
    Dataset {
        name: "braess", folder: "Braess-Example", publisher: TNTP,
        description: "The four-node example of Braess's paradox",
        files: &[
            file(Network, "Braess-Example/Braess_net.tntp", 465,
                "4cec6e3cd603604347c4ed3deb0de815e62241147d40932e0e962fbd26d83d01"),
            file(Demand, "Braess-Example/Braess_trips.tntp", 108,
                "4723c01fa0ffbef3d427ba16519cabe74ece85fca67f2aa3e70446053f625423"),
        ],
    },
    Dataset {
        name: "sioux-falls", folder: "SiouxFalls", publisher: TNTP,
        description: "24 nodes, 76 links: the paper's case study",
        files: &[
            file(Network, "SiouxFalls/SiouxFalls_net.tntp", 3_136,
                "ace99b24cec69c273ff0cf3d6d074110177f0cc0ae24b0c7a9f4f4cb5e27635c"),
            file(Demand, "SiouxFalls/SiouxFalls_trips.tntp", 10_859,
                "56f9566857f3f66730fd5c4232258d7ee3ac2931a476526331afd062f4958de7"),
            file(Nodes, "SiouxFalls/SiouxFalls_node.tntp", 719,
                "91c0b954dcfc6f6f08f48de1ce9d245261f5188a33aef76acf3ce1fff0809969"),
            file(Flows, "SiouxFalls/SiouxFalls_flow.tntp", 3_523,
                "5d0b83a22ecc3ce79dabb2b2972162b78c5eda571dcb5b3687429d8397654fee"),
            file(Other, "SiouxFalls/SiouxFallsCoordinates.geojson", 4_829,
                "3f8f9cfa131d1cc6506824f54c64aa0b536861bb1f54c123860288cd41d6ca41"),
        ],
    },
    Dataset {
        name: "eastern-massachusetts", folder: "Eastern-Massachusetts", publisher: TNTP,
        description: "74 nodes, 258 highway links",
        files: &[
            file(Network, "Eastern-Massachusetts/EMA_net.tntp", 17_324,
                "c806a95307029e8f1a4415e5ac24bff392a3fb720e17ac56b960f0c2028c28ae"),
            file(Demand, "Eastern-Massachusetts/EMA_trips.tntp", 128_778,
                "004570cf4d191ca1cec21aae0ee304720083617475d6cef91856c3ee483037dd"),
        ],
    },
    Dataset {
        name: "anaheim", folder: "Anaheim", publisher: TNTP,
        description: "416 nodes, 914 links, 38 zones",
        files: &[
            file(Network, "Anaheim/Anaheim_net.tntp", 41_043,
                "99933b415e9500b13907829c37a43cfa9141714fad5af279081e28e5f9356f9a"),
            file(Demand, "Anaheim/Anaheim_trips.tntp", 27_533,
                "906893854cd0db4479c0b5f07678ce5616fa8e42e2b997f918c378309c66a94e"),
            file(Nodes, "Anaheim/anaheim_nodes.geojson", 60_619,
                "09467725693e40b1aad64dbb27520c78967271cf0000bce01eb607b0dda63161"),
            file(Flows, "Anaheim/Anaheim_flow.tntp", 43_487,
                "eecd21c2a908b6a1c6729045ea260e96df1de026f05281d341fc281f2552cebe"),
            file(Other, "Anaheim/anaheim.geojson", 388_971,
                "6511d30bd1f324a42385d7c2d20d2dbccfb0de85ef3f2e52c6577922e9586146"),
        ],
    },
    Dataset {
        name: "barcelona", folder: "Barcelona", publisher: TNTP,
        description: "1,020 nodes, 2,522 links, 110 zones",
        files: &[
            file(Network, "Barcelona/Barcelona_net.tntp", 244_750,
                "74ea13010beca70c641417c38bc900d6d7a2a600f23f18f76e417f7090c69bbd"),
            file(Demand, "Barcelona/Barcelona_trips.tntp", 113_349,
                "de485bcc423ff66c8e6601ae718255614d19099c0d0536ffcdb62972e1fcbbe1"),
            file(Flows, "Barcelona/Barcelona_flow.tntp", 116_804,
                "cee8df9f7930e52d5779aa6d3c14b25bcede54582c827971b5b5b3fe2f6aa345"),
        ],
    },
    Dataset {
        name: "winnipeg", folder: "Winnipeg", publisher: TNTP,
        description: "1,052 nodes, 2,836 links, 147 zones",
        files: &[
            file(Network, "Winnipeg/Winnipeg_net.tntp", 275_051,
                "b7958f3a25f3d80890b2a4d5c534dc0820d1b4c8e8debb8ddbb5f9eb6f0fb593"),
            file(Demand, "Winnipeg/Winnipeg_trips.tntp", 48_896,
                "b5b8b08ca486b6213227401695fd8066db98821696513d512ddc4d9220d7397b"),
            file(Flows, "Winnipeg/Winnipeg_flow.tntp", 115_702,
                "6656dd38647f00879c31eeda533df8f34007e82cbbec03421457dfde2bae81a5"),
        ],
    },
    Dataset {
        name: "chicago-sketch", folder: "Chicago-Sketch", publisher: TNTP,
        description: "933 nodes, 2,950 links, 387 zones",
        files: &[
            file(Network, "Chicago-Sketch/ChicagoSketch_net.tntp", 121_396,
                "4396bff6101cb5ad3edaf0eb5b9aec051055cb7f0d85be907d24b43f98bf0027"),
            file(Demand, "Chicago-Sketch/ChicagoSketch_trips.tntp", 3_036_341,
                "efe68abffc4af09e344cf1e175cfc048c08f4cd8f1f5454f74371b40e8245edc"),
            file(Nodes, "Chicago-Sketch/ChicagoSketch_node.tntp", 19_496,
                "21e7f3a0f033ad731ba9e7424607fcddea105c0fb3571410307839d3972393f1"),
            file(Flows, "Chicago-Sketch/ChicagoSketch_flow.tntp", 147_094,
                "068ee541d0e4d06e1e829bebc629ecf18c0f1eaf3b8239aff82de7ac3631370b"),
        ],
    },
    Dataset {
        name: "austin", folder: "Austin", publisher: TAP_B,
        description: "7,466 nodes, 18,710 links, 1,117 zones",
        files: &[
            file(Network, "net/Austin_sdb_net.txt", 997_636,
                "6cd47b03394fa06bc7d5dd938e677873c4ed0f055dd785fe77ee3f8b9bfb4e73"),
            file(Demand, "net/Austin_sdb_trips.txt", 2_929_719,
                "7324ba9128123ad7114015837fab13941be03e18c81483e4f673250ab20ffa90"),
        ],
    },
    Dataset {
        name: "berlin-center", folder: "Berlin-Center", publisher: TNTP,
        description: "12,981 nodes, 28,376 links, 865 zones",
        files: &[
            file(Network, "Berlin-Center/berlin-center_net.tntp", 3_377_055,
                "324801e4d49485cfaa3641ed54250bf1764c925e7324bf2685ecef191a1badfd"),
            file(Demand, "Berlin-Center/berlin-center_trips.tntp", 962_374,
                "f44ea3dbf376075ced1b666c7e3ec88ca3cd3edcf9ec155384f332579d2398e1"),
            file(Nodes, "Berlin-Center/berlin-center_node.tntp", 571_178,
                "a838375c7cf8c45c2b446c109bc3cb0814a9743c7a55b45937619ad73cd750dd"),
        ],
    },
    Dataset {
        name: "lima", folder: "Lima-GMNS", publisher: GMNS,
        description: "Lima, Ohio, in GMNS: 6,095 links, most of one lane",
        files: &[
            file(Network, "examples/Lima/GMNS/link.csv", 447_817,
                "7dea8b49dae43ba1411d38b4fb6336ecd9eaae091c63da781120c1feb971f247"),
            file(Demand, "examples/Lima/demand.csv", 122_518,
                "c22775c74f1d72ccfba7d41f43a5580b2b5a8179347fd40003c9c19f46e2596f"),
            file(Other, "examples/Lima/GMNS/config.csv", 136,
                "c42945531a943b3235550f294df908e63cc1ad9c78468c6c6e8b43c34dd5545b"),
            file(Other, "examples/Lima/GMNS/geometry.csv", 288_939,
                "e639a7bc8c8365d3df887a82b0f9f744fa2f4a985da3d52ac9bfe04de9233da0"),
            file(Other, "examples/Lima/GMNS/lane.csv", 159_014,
                "4b72c29cf5443c4df8cc7f0d9ac4f416ff967485cde2ed58500ebfe04d424e25"),
            file(Other, "examples/Lima/GMNS/node.csv", 83_128,
                "a458a302bc81ada88312de4d5a53fc3636492aaa6dc1555939ab1d1cc53591ad"),
        ],
    },
    Dataset {
        name: "hessen", folder: "Hessen-Asymmetric", publisher: TNTP,
        description: "4,660 nodes, 6,674 links; made for asymmetric costs, not BPR",
        files: &[
            file(Network, "Hessen-Asymmetric/Hessen-Asym_net.tntp", 293_330,
                "ab691cf153ce6b49f21b075c9556bb0128d9fffc7a9c61ddf41140c152680ff8"),
            file(Demand, "Hessen-Asymmetric/Hessen-Asym_trips.tntp", 197_215,
                "b159d33243c6142a8e401ee58bffcfb6bc428c350697619ab0805a10c22c1a9b"),
        ],
    },
    Dataset {
        name: "munich", folder: "Munich", publisher: TNTP,
        description: "742 nodes, 1,872 links; its infinite times need repair",
        files: &[
            file(Network, "Munich/munich_net.tntp", 94_165,
                "3b75b1343a2684854c7f6672dd5ca03a88262033c398f75ad6d4c55bb2c821f6"),
            file(Demand, "Munich/munich_trips.tntp", 1_829_386,
                "5e67dd9ff39967c2dc67c9eab1c0a4303a3226cac84a435fde4fa004cdc4df4e"),
        ],
    },
    Dataset {
        name: "gold-coast", folder: "GoldCoast", publisher: TNTP,
        description: "4,807 nodes, 11,140 links, without demand",
        files: &[
            file(Network, "GoldCoast/Goldcoast_network_2016_01.tntp", 530_287,
                "c86b97891df78cabb209f59c1e3ef5992bc3e51b12d122bbbd242376d9763c1d"),
            file(Nodes, "GoldCoast/Goldcoast_nodes_2016_01.tntp", 139_942,
                "bcc226e73667e2a84d6e796669432f622608a09a50da4c43c9a9a86a483fee5a"),
        ],
    },
    Dataset {
        name: "cambridge-intersection", folder: "Cambridge_Intersection-GMNS", publisher: GMNS,
        description: "A small GMNS example, without demand",
        files: &[
            file(Network, "examples/Cambridge_Intersection/link.csv", 5_997,
                "9b3daff3b07ac4d0506772d437404ad2446065715e1fc00d01a1f6b5d4709b05"),
            file(Other, "examples/Cambridge_Intersection/config.csv", 170,
                "c8346323139eb6cc3671cf900d6676c232facddda37edbea32dc5905f1ed47d2"),
            file(Other, "examples/Cambridge_Intersection/geometry.csv", 6_191,
                "ca7c5368fc21645e27fcbce2d70d58427b68572d464b12f51fc6723f5704a159"),
            file(Other, "examples/Cambridge_Intersection/node.csv", 2_053,
                "056a29b03cc3135e311517e32caf13904d414c253f44712f93f6e7c377b78874"),
        ],
    },
    Dataset {
        name: "freeway-interchange", folder: "Freeway_Interchange-GMNS", publisher: GMNS,
        description: "A small GMNS example, without demand",
        files: &[
            file(Network, "examples/Freeway_Interchange/link.csv", 1_229,
                "8571f41444661245ebcce1fef70eff2ad0de9ac54b96b75e8e1c0d90c9a60f94"),
            file(Other, "examples/Freeway_Interchange/config.csv", 151,
                "ef0945bd4adea1979ac5c167f7de5cdd13ad07523822f710e1f0ba711a3a9bcb"),
            file(Other, "examples/Freeway_Interchange/geometry.csv", 3_830,
                "0b9019b86429f9a59db3bf8b15869e4eb66a997c822a7e8d7b184a1d82a02182"),
            file(Other, "examples/Freeway_Interchange/node.csv", 595,
                "acc5b76c58c74a0e0b1f887ca4c86308b1556cefd88e30c30120a6e339ac3f45"),
        ],
    },
];
