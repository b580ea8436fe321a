//! The basic and the enhanced dependencies of a sentence of CoNLL-U.

use foldhash::HashMap;

use crate::conllu::{
    self,
    reader::{BLANK, DEPREL, DEPS, HEAD, Id, Row},
};

/// Its ends are indices of rows.
pub(super) struct Edge<'a> {
    pub head: usize,
    pub dependent: usize,
    pub relation: &'a str,
}

pub(super) struct Graph<'a> {
    pub edges: Vec<Edge<'a>>,
    /// By row.
    governs: Vec<bool>,
}

impl<'a> Graph<'a> {
    fn new(edges: Vec<Edge<'a>>, rows: usize) -> Self {
        let mut governs = vec![false; rows];
        edges.iter().for_each(|edge| governs[edge.head] = true);
        Self { edges, governs }
    }
}

pub(super) struct Graphs<'a> {
    pub basic: Graph<'a>,
    pub enhanced: Graph<'a>,
    /// By row: whether all of its DEPS became edges.
    is_complete: Vec<bool>,
}

impl<'a> Graphs<'a> {
    pub(super) fn of(rows: &[Row<'a>]) -> Self {
        let nodes = || rows.iter().enumerate().filter(|(_, row)| !matches!(row.id, Id::Range(..)));
        let by_id: HashMap<_, _> = nodes().map(|(index, row)| (row.id, index)).collect();
        let edge = |head: Id, dependent: usize, relation: &'a str| {
            Some(Edge { head: *by_id.get(&head).filter(|&&head| head != dependent)?, dependent, relation })
        };
        let basic = nodes().filter_map(|(index, row)| edge(Id::Word(row.head?), index, row.columns[DEPREL]));
        let (mut enhanced, mut is_complete) = (Vec::new(), vec![false; rows.len()]);
        for (index, row) in nodes() {
            let (items, before) = (row.columns[DEPS].split('|'), enhanced.len());
            let is_label = |label: &str| !label.is_empty() && !label.contains([' ', '=']);
            let pairs = items.clone().filter_map(|item| item.split_once(':')).filter(|(_, label)| is_label(label));
            enhanced.extend(pairs.filter_map(|(head, relation)| edge(Id::parse(head)?, index, relation)));
            is_complete[index] = enhanced.len() - before == items.count();
        }
        Self { basic: Graph::new(basic.collect(), rows.len()), enhanced: Graph::new(enhanced, rows.len()), is_complete }
    }

    /// Those of HEAD, DEPREL and DEPS that the edges do not give back. A root has no edge, and is known by governing.
    pub(super) fn verbatim(&self, index: usize, row: &Row<'_>) -> Vec<usize> {
        let mut implied = Vec::new();
        if row.head.is_none_or(|head| head == 0) {
            let is_root = self.basic.governs[index];
            implied.extend(if is_root {
                [(HEAD, "0"), (DEPREL, conllu::ROOT)]
            } else {
                [(HEAD, BLANK), (DEPREL, BLANK)]
            });
        }
        if !self.is_complete[index] {
            implied.push((DEPS, if self.enhanced.governs[index] { conllu::ENHANCED_ROOT } else { BLANK }));
        }
        implied.into_iter().filter(|&(column, value)| row.columns[column] != value).map(|(column, _)| column).collect()
    }
}
