//! `#[derive(FromElement)]`

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Error, Fields, Result};

use crate::{
    field,
    options::{Options, gather, type_name},
};

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let fields = match &input.data {
        Data::Struct(data) if matches!(data.fields, Fields::Named(_)) => &data.fields,
        _ => return Err(Error::new(name.span(), "`FromElement` is derived for a struct with named fields")),
    };
    if !input.generics.params.is_empty() {
        return Err(Error::new_spanned(&input.generics, "a `FromElement` struct owns its data and has no parameters"));
    }
    let tag = Options::parse(&input.attrs, &["element"])?.value("element")?.map(type_name).transpose()?;
    // A struct for one element can be a field only where that element is found.
    let (element, parameter, found_as) = match tag {
        Some(tag) => (quote!(::folia_core::typed::tag::#tag), quote!(), quote!(::folia_core::typed::tag::#tag)),
        None => (quote!(::folia_core::Element<'static>), quote!(<E>), quote!(E)),
    };
    let fields = gather(fields.iter().map(|field| field::expand(field, name)))?;
    Ok(quote! {
        const _: () = {
            use ::folia_core::__derive as __support;
            type __Element = #element;

            impl ::folia_core::FromElement for #name {
                type Element = __Element;

                fn from_element(
                    __view: <__Element as ::folia_core::typed::ElementType>::View<'_>,
                ) -> ::core::result::Result<Self, ::folia_core::Error> {
                    let __element: ::folia_core::Element<'_> = ::core::convert::Into::into(__view);
                    ::core::result::Result::Ok(Self { #(#fields),* })
                }
            }

            impl #parameter __support::Item<#found_as> for #name {
                fn read(found: __support::Found<'_>, field: &str) -> ::core::result::Result<Self, ::folia_core::Error> {
                    __support::nested(found, field)
                }
            }
        };
    })
}
