//! The enums of element kinds, attributes, annotation types and categories, and their look-ups by name.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::{doc, ident, struct_name, variant};
use crate::model::{Attribute, Model};

/// One variant, with the names that select it.
struct Variant<'a> {
    ident: Ident,
    doc: String,
    name: &'a str,
    old_names: &'a [String],
}

pub(super) fn emit(model: &Model) -> TokenStream {
    let kinds = model.elements.iter().map(|element| Variant {
        ident: struct_name(element),
        doc: format!("`<{}>`: {}", element.tag, element.summary),
        name: &element.tag,
        old_names: &element.old_tags,
    });
    let attributes = model.attributes.iter().map(|attribute| Variant {
        ident: variant(&attribute.key),
        doc: format!("`{}`: {}", attribute.name, attribute.summary),
        name: &attribute.name,
        old_names: &[],
    });
    let annotations = model.annotations.iter().map(|annotation| Variant {
        ident: variant(&annotation.name),
        doc: annotation.summary.clone(),
        name: &annotation.name,
        old_names: &annotation.old_names,
    });
    let categories = model.categories().map(|category| Variant {
        ident: variant(&category.name),
        doc: category.summary.clone(),
        name: &category.name,
        old_names: &[],
    });
    let enums = [
        named_enum("ElementKind", "The kinds of element in a document's body.", kinds.collect()),
        named_enum("Attribute", "The attributes of the elements in a document's body.", attributes.collect()),
        named_enum("AnnotationType", "The annotation types that a document can declare.", annotations.collect()),
        named_enum("Category", "The categories of annotation types.", categories.collect()),
    ];
    let choices = model.attributes.iter().filter_map(choice);
    let families = model.families.iter().map(|family| variant(&family.name));
    quote! {
        pub(crate) mod enums {
            #(#enums)*

            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub(crate) enum Family { #(#families),* }
        }

        pub(crate) mod choices {
            #(#choices)*
        }
    }
}

fn named_enum(name: &str, summary: &str, variants: Vec<Variant<'_>>) -> TokenStream {
    let (name, summary) = (ident(name), doc(summary));
    let idents: Vec<_> = variants.iter().map(|variant| &variant.ident).collect();
    let docs = variants.iter().map(|variant| doc(&variant.doc));
    let patterns = variants.iter().map(|variant| {
        let names = [variant.name].into_iter().chain(variant.old_names.iter().map(String::as_str));
        let names = names.map(|name| Literal::byte_string(name.as_bytes()));
        quote!(#(#names)|*)
    });
    quote! {
        #summary
        ///
        /// The order of the variants follows the spec and may change with it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum #name { #(#docs #idents),* }

        impl #name {
            /// Every variant, in the order of the spec.
            pub const ALL: &'static [Self] = &[#(Self::#idents),*];

            #[inline]
            pub(crate) fn from_bytes(name: &[u8]) -> Option<Self> {
                match name {
                    #(#patterns => Some(Self::#idents),)*
                    _ => None,
                }
            }
        }
    }
}

fn choice(attribute: &Attribute) -> Option<TokenStream> {
    let (name, summary) = (ident(attribute.enum_name.as_ref()?), doc(&attribute.summary));
    let values = &attribute.values;
    let idents: Vec<_> = values.iter().map(|value| variant(value)).collect();
    let docs = values.iter().map(|value| doc(&format!("`{}=\"{value}\"`", attribute.name)));
    Some(quote! {
        #summary
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum #name { #(#docs #idents),* }

        impl #name {
            /// The value as XML has it.
            pub fn as_str(self) -> &'static str {
                match self { #(Self::#idents => #values),* }
            }

            pub(crate) fn from_value(value: &str) -> Option<Self> {
                match value.trim() {
                    #(#values => Some(Self::#idents),)*
                    _ => None,
                }
            }
        }
    })
}
