//! A struct for each element, with its accessors and the traits that say what it may hold.

use proc_macro2::TokenStream;
use quote::quote;

use super::{doc, ident, method, offered, rustdoc, struct_name, variant};
use crate::model::{Attribute, Element, Holds, Model, ValueType};

pub(super) fn emit(model: &Model) -> TokenStream {
    let structs = model.elements.iter().enumerate().map(|(id, element)| element_struct(model, id, element));
    let attribute_markers = model.attributes.iter().map(|attribute| {
        let (marker, name) = (method(&attribute.key), variant(&attribute.key));
        quote!(attribute_name!(#marker, #name);)
    });
    let aliases = model.elements.iter().filter(|element| !element.tag.contains('.') && element.tag.is_ascii());
    let mut aliases: Vec<_> = aliases.map(|element| (method(&element.tag), struct_name(element))).collect();
    aliases.retain(|(alias, _)| alias != "_");
    aliases.sort();
    aliases.dedup_by(|a, b| a.0 == b.0);
    let aliases =
        aliases.iter().map(|(alias, name)| quote!(#[doc(hidden)] pub type #alias = super::elements::#name<'static>;));
    quote! {
        pub(crate) mod elements {
            use super::enums::{Attribute, ElementKind};
            use crate::{Element, typed::element_type};

            #(#structs)*
        }

        /// A type for each attribute, by which trait bounds name it.
        #[allow(non_camel_case_types)]
        pub mod attribute {
            use crate::typed::attribute_name;

            #(#attribute_markers)*
        }

        /// The struct for each tag.
        #[allow(non_camel_case_types)]
        pub mod tag {
            #(#aliases)*
        }
    }
}

fn element_struct(model: &Model, id: usize, element: &Element) -> TokenStream {
    let (name, docs) = (struct_name(element), doc(&rustdoc::page(model, id)));
    let accessors = offered(model, element).map(accessor);
    let attributes = offered(model, element).map(|attribute| method(&attribute.key));
    let roles: Vec<_> = element.roles.iter().map(|&(role, _)| &model.elements[role]).collect();
    let role_names = roles.iter().map(|role| struct_name(role));
    let parts = nested_spans(model, id);
    let children = roles.iter().copied().chain(parts).map(child_accessor);
    let accepted = element.accepts.iter().map(|&child| struct_name(&model.elements[child]));
    let markers = marker_traits(model, element);
    quote! {
        #docs
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct #name<'d>(Element<'d>);

        element_type!(#name);
        #(impl crate::typed::#markers for #name<'_> {})*
        #(impl crate::typed::Accepts<#accepted<'_>> for #name<'_> {})*
        #(impl crate::typed::HasRole<#role_names<'_>> for #name<'_> {})*
        #(impl crate::typed::HasAttribute<super::attribute::#attributes> for #name<'_> {})*

        impl<'d> #name<'d> {
            #(#accessors)*
            #(#children)*
        }
    }
}

/// The spans of another kind that a span holds, as a predicate holds semantic roles.
fn nested_spans(model: &Model, id: usize) -> impl Iterator<Item = &Element> {
    let is_span = |id: usize| model.family_name(&model.elements[id]) == "span";
    let nested = model.elements[id].accepts.iter().filter(move |&&child| is_span(id) && is_span(child) && child != id);
    nested.map(|&child| &model.elements[child])
}

fn marker_traits(model: &Model, element: &Element) -> Vec<proc_macro2::Ident> {
    let family = model.family_name(element);
    let traits = [
        ("InlineAnnotation", family == "inline"),
        ("SpanAnnotation", family == "span"),
        ("SpanRole", family == "spanrole"),
        ("Token", element.traits.wrefable),
        ("HoldsContent", matches!(element.traits.holds, Holds::Text | Holds::Phon | Holds::Plain)),
    ];
    traits.into_iter().filter(|&(_, applies)| applies).map(|(name, _)| ident(name)).collect()
}

fn accessor(attribute: &Attribute) -> TokenStream {
    let (name, key) = (method(&attribute.key), variant(&attribute.key));
    let key = quote!(Attribute::#key);
    let (returned, call) = match (attribute.value_type, &attribute.enum_name) {
        (_, Some(choice)) => {
            let choice = ident(choice);
            let choice = quote!(super::choices::#choice);
            (quote!(Option<#choice>), quote!(attribute(#key).and_then(#choice::from_value)))
        }
        (ValueType::Flag, _) => (quote!(bool), quote!(flag(#key))),
        (ValueType::Count, _) => (quote!(Option<u32>), quote!(count(#key))),
        (ValueType::Probability, _) => (quote!(Option<f64>), quote!(probability(#key))),
        (ValueType::Timestamp, _) => (quote!(Option<std::time::Duration>), quote!(timestamp(#key))),
        (ValueType::List | ValueType::References, _) => (quote!(impl Iterator<Item = &'d str>), quote!(list(#key))),
        (ValueType::Processor, _) => (quote!(Option<&'d crate::Processor>), quote!(named_processor(#key))),
        (ValueType::Submetadata, _) => (quote!(Option<&'d crate::Metadata>), quote!(named_submetadata(#key))),
        _ if attribute.default.is_some() => (quote!(&'d str), quote!(attribute(#key).unwrap_or_default())),
        _ => (quote!(Option<&'d str>), quote!(attribute(#key))),
    };
    let docs = doc(&rustdoc::attribute(attribute));
    quote! {
        #docs
        #[inline]
        pub fn #name(self) -> #returned { self.0.#call }
    }
}

fn child_accessor(child: &Element) -> TokenStream {
    let (view, docs) = (struct_name(child), doc(&format!("`<{}>`: {}", child.tag, child.summary)));
    if child.traits.occurrences == 1 {
        let name = method(&child.tag);
        quote!(#docs pub fn #name(self) -> Option<#view<'d>> { self.0.child::<#view>() })
    } else {
        let name = method(&format!("{}s", child.tag));
        quote!(#docs pub fn #name(self) -> impl Iterator<Item = #view<'d>> { self.0.children_of::<#view>() })
    }
}
