//! Import cycles: the strongly connected components of the graph of imports.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::files::Certainty;
use super::model::Model;
use crate::semantic::findings::{Cycles, Findings};

impl Model<'_> {
    pub fn find_cycles(&self, all: &mut [Findings]) {
        let (group, mut graph) = (&self.members[..self.group_size], DiGraph::<(), ()>::new());
        let files = FxHashMap::from_iter(group.iter().map(|it| (it.file, graph.add_node(()))));
        // All who import one range of files share a node for it, which keeps the graph linear.
        let mut ranges = FxHashMap::default();
        let mut targets = Vec::new();
        for (importer, member) in group.iter().enumerate() {
            for (import, range) in member
                .targets
                .iter()
                .enumerate()
                .flat_map(|(import, it)| it.files.iter().map(move |it| (import, it)))
            {
                let target = *ranges.entry(range.clone()).or_insert_with(|| {
                    let node = graph.add_node(());
                    range
                        .clone()
                        .filter_map(|it| files.get(&it))
                        .for_each(|&file| _ = graph.add_edge(node, file, ()));
                    node
                });
                graph.add_edge(NodeIndex::new(importer), target, ());
                targets.push((importer, import, target.index()));
            }
        }
        let mut components = vec![0; graph.node_count()];
        for (component, nodes) in kosaraju_scc(&graph).into_iter().enumerate() {
            nodes
                .into_iter()
                .for_each(|it| components[it.index()] = component);
        }
        targets.retain(|&(importer, _, target)| components[importer] == components[target]);
        // While the modules of a cycle load, only their own top levels run.
        let mut runs_early = vec![false; graph.node_count()];
        for &(importer, import, _) in &targets {
            let index = &group[importer].index;
            runs_early[components[importer]] |= index.runs_on_load
                || index.import_sites[import].is_used_on_load
                || !index.is_es_module;
        }
        for (member, findings) in group.iter().zip(&mut *all) {
            let unseen = member
                .targets
                .iter()
                .zip(&member.index.imports)
                .filter(|(it, _)| it.certainty == Certainty::Unseen);
            findings.cycles = Some(Cycles(unseen.map(|(_, it)| it.specifier.clone()).collect()));
        }
        for (importer, import, _) in targets
            .into_iter()
            .filter(|&(importer, ..)| runs_early[components[importer]])
        {
            all[importer]
                .cycles
                .get_or_insert_default()
                .0
                .push(group[importer].index.imports[import].specifier.clone());
        }
    }
}
