//! The official tree of classes as a flat list, with what each class inherits.

use super::official::{ClassNode, Official, Properties};

pub(super) struct Class<'a> {
    pub name: &'a str,
    pub own: &'a Properties,
    /// The nearest first.
    pub ancestors: Vec<&'a ClassNode>,
    defaults: &'a Properties,
}

/// Every class, each before its subclasses.
pub(super) fn flatten(official: &Official) -> Vec<Class<'_>> {
    let mut classes = Vec::new();
    let mut waiting: Vec<_> = official.elements.iter().rev().map(|node| (node, Vec::new())).collect();
    while let Some((node, ancestors)) = waiting.pop() {
        let below: Vec<_> = [node].into_iter().chain(ancestors.iter().copied()).collect();
        waiting.extend(node.elements.iter().rev().map(|child| (child, below.clone())));
        classes.push(Class {
            name: &node.class,
            own: &node.properties,
            ancestors,
            defaults: &official.defaultproperties,
        });
    }
    classes
}

impl Properties {
    pub(super) fn tag(&self) -> Option<&str> {
        self.xmltag.as_deref().filter(|tag| !tag.is_empty())
    }

    /// The attribute that the class stands for, if it is a predefined feature.
    pub(super) fn feature(&self) -> Option<&str> {
        self.subset.as_deref().filter(|subset| !subset.is_empty() && self.tag().is_none())
    }

    /// Such a class becomes a category or another family.
    pub(super) fn is_abstract(&self) -> bool {
        self.tag().is_none() && self.feature().is_none()
    }
}

impl<'a> Class<'a> {
    pub(super) fn descends_from(&self, name: &str) -> bool {
        self.ancestors.iter().any(|ancestor| ancestor.class == name)
    }

    /// The nearest abstract ancestor.
    pub(super) fn family(&self) -> Option<&'a str> {
        self.ancestors.iter().find(|it| it.properties.is_abstract()).map(|it| it.class.as_str())
    }

    /// Our elements inherit from families only, so what a class has from a concrete ancestor counts as its own.
    pub(super) fn lineage(&self) -> Lineage<'a> {
        let ancestors = self.ancestors.iter().map(|ancestor| &ancestor.properties);
        let own = 1 + ancestors.clone().take_while(|it| !it.is_abstract()).count();
        Lineage { settings: [self.own].into_iter().chain(ancestors).chain([self.defaults]).collect(), own }
    }

    pub(super) fn annotation_type(&self) -> Option<String> {
        self.lineage().nearest(|it| &it.annotationtype).filter(|name| !name.is_empty()).map(|name| name.to_lowercase())
    }
}

/// The settings that apply to one entry of the spec, the nearest first.
pub(super) struct Lineage<'a> {
    settings: Vec<&'a Properties>,
    /// How many of them the entry has to state itself.
    own: usize,
}

impl<'a> Lineage<'a> {
    pub(super) fn of_defaults(official: &'a Official) -> Self {
        Self { settings: vec![&official.defaultproperties], own: 1 }
    }

    pub(super) fn nearest<T: Clone>(&self, property: impl Fn(&Properties) -> &Option<T>) -> Option<T> {
        self.settings.iter().find_map(|settings| property(settings).clone())
    }

    /// The value that `of` works out, unless the entry would inherit the same.
    pub(super) fn stated<T: PartialEq>(&self, of: impl Fn(&Self) -> T) -> Option<T> {
        let inherited = Self { settings: self.settings[self.own..].to_vec(), own: 0 };
        Some(of(self)).filter(|value| *value != of(&inherited))
    }

    pub(super) fn stated_value<T: Clone + Default + PartialEq>(
        &self,
        property: fn(&Properties) -> &Option<T>,
    ) -> Option<T> {
        self.stated(|lineage| lineage.nearest(property).unwrap_or_default())
    }

    /// The names that the entry adds to a list which grows down the tree.
    pub(super) fn added(&self, property: fn(&Properties) -> &Option<Vec<String>>) -> Vec<&'a str> {
        self.settings[..self.own].iter().flat_map(|it| property(it).iter().flatten()).map(String::as_str).collect()
    }
}
