//! An instance as TNTP files and a task table, which other assignment programs read too.

use std::io::{self, BufWriter, Write};

use crate::Instance;

/// One of the files that hold an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum File {
    /// The links in TNTP form, with the further columns `lanes` and `truck_time`.
    Network,
    /// The trips in TNTP form.
    Demand,
    /// The coordinates in TNTP form.
    Nodes,
    /// The task table.
    Tasks,
}

impl File {
    /// Every file of an instance.
    pub const ALL: &[Self] = &[Self::Network, Self::Demand, Self::Nodes, Self::Tasks];

    /// The file's usual name, such as `network.tntp`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Network => "network.tntp",
            Self::Demand => "demand.tntp",
            Self::Nodes => "nodes.tntp",
            Self::Tasks => "tasks.csv",
        }
    }
}

impl Instance {
    /// Writes one file, through a buffer of its own. Every number reads back exactly.
    pub fn write(&self, file: File, out: impl Write) -> io::Result<()> {
        let out = &mut BufWriter::new(out);
        match file {
            File::Network => self.write_network(out),
            File::Demand => self.write_demand(out),
            File::Nodes => self.write_nodes(out),
            File::Tasks => self.write_tasks(out),
        }?;
        out.flush()
    }

    fn write_network(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "<NUMBER OF ZONES> {}", self.zones)?;
        writeln!(out, "<NUMBER OF NODES> {}", self.network.node_count())?;
        writeln!(out, "<FIRST THRU NODE> 1")?;
        writeln!(out, "<NUMBER OF LINKS> {}", self.network.link_count())?;
        writeln!(out, "<END OF METADATA>\n")?;
        writeln!(
            out,
            "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\tspeed\ttoll\t\
             link_type\tlanes\ttruck_time\t;"
        )?;
        for link in self.network.links() {
            let [from, to] = [link.from, link.to].map(|node| node.index() + 1);
            write!(out, "\t{from}\t{to}\t{}\t{}", link.capacity, link.length)?;
            write!(
                out,
                "\t{}\t{}\t{}",
                link.free_flow_time, link.alpha, link.beta
            )?;
            writeln!(
                out,
                "\t0\t{}\t1\t{}\t{}\t;",
                link.toll, link.lanes, link.truck_time
            )?;
        }
        Ok(())
    }

    fn write_demand(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "<NUMBER OF ZONES> {}", self.zones)?;
        writeln!(out, "<TOTAL OD FLOW> {:.4}", self.demand.total_trips())?;
        writeln!(out, "<END OF METADATA>")?;
        for pairs in self.demand.by_origin() {
            writeln!(out, "\nOrigin {}", pairs[0].origin.index() + 1)?;
            for line in pairs.chunks(5) {
                for pair in line {
                    write!(out, " {} : {};", pair.destination.index() + 1, pair.trips)?;
                }
                writeln!(out)?;
            }
        }
        Ok(())
    }

    fn write_nodes(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "Node\tX\tY\t;")?;
        for (node, point) in self.geometry.nodes.iter().enumerate() {
            if let Some([x, y]) = point {
                writeln!(out, "{}\t{x}\t{y}\t;", node + 1)?;
            }
        }
        Ok(())
    }

    fn write_tasks(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "task_id,origin,destination,deadline")?;
        for task in &self.tasks {
            let [origin, destination] = [task.origin, task.destination].map(|n| n.index() + 1);
            if task.name.contains([',', '"', '\r', '\n']) {
                write!(out, "\"{}\"", task.name.replace('"', "\"\""))?;
            } else {
                write!(out, "{}", task.name)?;
            }
            writeln!(out, ",{origin},{destination},{}", task.deadline)?;
        }
        Ok(())
    }
}
