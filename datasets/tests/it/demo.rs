//! The demo city is what its settings generate.

use truckway_generate::{File, Settings, generate};

const TASK_NAMES: [&str; 6] = ["Airport", "Brewery", "Depot", "Harbour", "Market", "Quarry"];
const VOLUMES: [&str; 7] = ["trucks_per_hour", "350", "150", "300", "500", "250", "250"];

#[test]
fn the_files_are_the_generators() {
    let settings: Settings = toml::from_str(include_str!("../../demo/generator.toml")).unwrap();
    let mut city = generate(&settings).unwrap();
    for (task, name) in city.tasks.iter_mut().zip(TASK_NAMES) {
        task.name = name.into();
    }
    let built_in: Vec<_> = truckway_datasets::demo().files().collect();
    for (&file, built_in) in File::ALL.iter().zip(built_in) {
        assert_eq!(file.name(), built_in.name);
        let mut bytes = Vec::new();
        city.write(file, &mut bytes).unwrap();
        if file == File::Tasks {
            let rows = str::from_utf8(&bytes).unwrap().lines().zip(VOLUMES);
            let rows = rows.map(|(row, volume)| format!("{row},{volume}\n"));
            bytes = rows.collect::<String>().into_bytes();
        }
        if std::env::var_os("UPDATE_DEMO").is_some() {
            std::fs::write(format!("demo/{}", file.name()), bytes).unwrap();
        } else {
            assert!(bytes == built_in.text.as_bytes(), "{} differs", file.name());
        }
    }
}
