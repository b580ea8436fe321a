//! Building and editing.

use folia_core::{Builder, Code, Document, Element, Error, ErrorKind, Processor, TextOptions, elements::*, spec::*};

use crate::support::{SAMPLE, changed_lines, codes, failure, lenient, meaning, parse, sample, words, xml};

/// Checks that an edited document means what its XML does, and is faultless.
#[track_caller]
fn assert_sound(document: &Document) {
    let reread = Document::parse(document.to_xml()).unwrap();
    assert_eq!(codes(reread.report()), []);
    assert_eq!(meaning(document), meaning(&reread));
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(
    document: &mut Document,
    code: Code,
    edit: impl FnOnce(&mut Document) -> Result<T, Error>,
) {
    let before = (document.to_xml(), meaning(document), document.declarations().to_vec());
    let error = edit(document).unwrap_err();
    assert_eq!((error.kind(), error.diagnostics()[0].code()), (ErrorKind::Refused, code), "{error}");
    assert_eq!((document.to_xml(), meaning(document), document.declarations().to_vec()), before);
}

#[test]
fn a_new_document_gets_its_declarations_ids_and_provenance() -> Result<(), Error> {
    let (mut document, body) = Document::create("d", Text::builder())?;
    document.set_processor(Processor::new("my tool").with_meta("model", "a"))?;
    let sentence = document.append(body, Sentence::builder())?;
    let word = document
        .append(sentence, Word::builder().text("Fog").child(PosAnnotation::builder("N").set("tags").head("N")))?;
    document.add_span(Entity::builder().words([word]))?;
    let annotated = |name: &str, set: &str| {
        format!(
            "      <{name}-annotation{set}>\n        <annotator processor=\"processor.my_tool.1\"/>\n      </{name}-annotation>\n"
        )
    };
    let declarations = [("sentence", ""), ("token", ""), ("text", ""), ("pos", " set=\"tags\""), ("entity", "")]
        .map(|(name, set)| annotated(name, set));
    let expected = r#"    </annotations>
    <provenance>
      <processor xml:id="processor.my_tool.1" name="my tool">
        <meta id="model">a</meta>
      </processor>
    </provenance>
  </metadata>
  <text xml:id="d.text.1">
    <s xml:id="d.s.1">
      <w xml:id="d.s.1.w.1">
        <t>Fog</t>
        <pos class="N" head="N"/>
      </w>
      <entities>
        <entity>
          <wref id="d.s.1.w.1" t="Fog"/>
        </entity>
      </entities>
    </s>
  </text>
</FoLiA>
"#;
    assert_eq!(document.to_xml().split_once("<annotations>\n").unwrap().1, declarations.concat() + expected);
    assert_sound(&document);
    Ok(())
}

#[test]
fn only_the_lines_concerned_change_in_the_style_of_the_file() -> Result<(), Error> {
    let source =
        SAMPLE.replace("  ", "\t").replace("</observation>", "</observation> <!-- checked -->").replace('\n', "\r\n");
    let mut document = Document::parse(&source)?;
    let words = words(&document);
    document.add_span(Observation::builder().words([words[7], words[6]]))?;
    document.append(words[0], DomainAnnotation::builder("grammar"))?;
    document.remove(document.select::<DomainAnnotation>().next().unwrap().handle())?;
    let [removed, added] = changed_lines(&source, &document.to_xml());
    assert_eq!(removed.len(), 2);
    assert_eq!(
        added,
        [
            "\t\t\t\t<w xml:id=\"s1.w1\"><t offset=\"0\">The</t><pos class=\"DET\"/><lemma class=\"the\"/><domain class=\"grammar\"/></w>\r\n",
            "\t\t\t\t\t<observation>\r\n",
            "\t\t\t\t\t\t<wref id=\"s2.w1\" t=\"Tugs\"/>\r\n",
            "\t\t\t\t\t\t<wref id=\"s2.w2\" t=\"will\"/>\r\n",
            "\t\t\t\t\t</observation>\r\n",
        ]
    );
    assert_sound(&document);
    Ok(())
}

#[test]
fn a_second_set_or_annotator_leaves_the_first_as_it_was() -> Result<(), Error> {
    let mut document = sample();
    let word = words(&document)[0];
    document.set_processor(Processor::new("second"))?;
    let new_pos = document.append(word, PosAnnotation::builder("LID").set("cgn"))?;
    let alternative = document.add_alternative(word, LemmaAnnotation::builder("a"))?;
    let domain = document.append(word, DomainAnnotation::builder("grammar"))?;
    assert_sound(&document);

    let old_pos = document.select::<PosAnnotation>().filter(|pos| pos.handle() != new_pos);
    assert_eq!(old_pos.filter(|pos| (pos.set(), pos.annotator()) == (Some("upos"), Some("sample-tagger"))).count(), 12);
    assert!(document.select::<LemmaAnnotation>().all(|lemma| lemma.processor().unwrap().id() == "tagger"));
    assert_eq!(
        document.get(alternative).unwrap().annotation::<LemmaAnnotation>().unwrap().processor().unwrap().name(),
        "second"
    );
    // The earlier domains have no annotator, and must not get one.
    assert!(document.select::<DomainAnnotation>().map(|it| it.annotator()).eq([None, None, Some("second")]));
    assert_eq!(document.get(domain).unwrap().set(), Some("topics"));
    Ok(())
}

#[test]
fn a_version_1_document_stays_one() -> Result<(), Error> {
    let mut document = Document::parse(xml("", "<w><t>a</t></w>").replace("2.5.3", "1.5"))?;
    let body = document.bodies().next().unwrap().handle();
    document.set_processor(Processor::new("new"))?;
    document.append(body, Word::builder().set("tokens").class("WORD").text("b"))?;
    assert!(
        document
            .select::<Word>()
            .map(|word| (word.set(), word.annotator()))
            .eq([(Some("undefined"), None), (Some("tokens"), Some("new"))])
    );
    assert_eq!((document.version(), document.processors().len()), (Some("1.5"), 2));
    assert_sound(&document);
    Ok(())
}

#[test]
fn a_refused_edit_changes_nothing() {
    let document = &mut sample();
    let words = words(document);
    let other = self::words(&sample())[0];
    let statement = document.select::<Statement>().next().unwrap().handle();
    assert_refused(document, Code::UnknownReference, |it| it.remove(words[1]));
    assert_refused(document, Code::UnknownReference, |it| it.set_attribute(words[1], Attribute::Id, "renamed"));
    assert_refused(document, Code::InconsistentText, |it| it.remove(words[7]));
    assert_refused(document, Code::InconsistentText, |it| it.set_text(words[0], "A"));
    assert_refused(document, Code::InconsistentText, |it| it.remove_attribute(words[4], Attribute::Space));
    assert_refused(document, Code::NoReferenceText, |it| {
        it.remove(it.select::<TextContent>().next().unwrap().handle())
    });
    assert_refused(document, Code::RepeatedElement, |it| it.append(words[0], PosAnnotation::builder("X")));
    assert_refused(document, Code::InvalidValue, |it| {
        it.append(words[0], PosAnnotation::builder("X").set("new").confidence(f64::NAN))
    });
    assert_refused(document, Code::MissingSet, |it| it.append(words[0], SenseAnnotation::builder("x")));
    assert_refused(document, Code::DuplicateId, |it| it.set_attribute(statement, Attribute::Id, "s1"));
    assert_refused(document, Code::MisplacedElement, |it| it.append(words[0], Builder::new(ElementKind::Statement)));
    assert_refused(document, Code::UnknownAttribute, |it| it.set_attribute(words[0], Attribute::Offset, "1"));
    assert_refused(document, Code::MalformedXml, |it| it.append(words[0], Description::builder().content("\0")));
    assert_refused(document, Code::MalformedXml, |it| it.append(words[0], ForeignData::builder().xml("<a xmlns='u'>")));
    assert_refused(document, Code::MalformedXml, |it| {
        it.append(words[0], ForeignData::builder().xml("</foreign-data><foreign-data>"))
    });
    assert_refused(document, Code::InvalidEdit, |it| it.remove(other));
    assert_refused(document, Code::InvalidEdit, |it| it.add_span(Entity::builder()));
    assert_refused(document, Code::InvalidValue, |it| {
        it.set_processor(Processor::new("a").with_attribute("begindatetime", "now"))
    });
    assert_refused(document, Code::InvalidEdit, |it| {
        it.transaction(|it| {
            it.set_metadata("a", "b").and_then(|()| it.remove(statement)).and_then(|()| it.write(Vec::new()))
        })
    });
    assert_eq!(document.to_xml(), SAMPLE);
}

#[test]
fn a_panic_in_a_transaction_rolls_it_back() {
    let mut document = sample();
    let word = words(&document)[7];
    let edit = std::panic::AssertUnwindSafe(|| {
        document.transaction(|it| -> Result<(), Error> { panic!("{:?}", it.remove(word)) })
    });
    assert!(std::panic::catch_unwind(edit).is_err());
    assert_eq!((document.to_xml().as_str(), failure(document.remove(word))), (SAMPLE, Code::InconsistentText));
}

#[test]
fn any_string_is_stored_as_given() -> Result<(), Error> {
    let odd = " <b a=\"'\">&amp; ]]> \t\r\n\u{85}🚢 <!-- ";
    let (mut document, body) = Document::create("d", Text::builder())?;
    let word = document.append(body, Word::builder().n(odd).text("</t>&").child(Comment::builder().content(odd)))?;
    document.set_metadata(odd, odd)?;
    document.add_feature(word, odd, odd)?;
    document.set_attribute(word, Attribute::Speaker, odd)?;
    document.append(word, Relation::builder().xlink_href(odd))?;
    let reread = Document::parse(document.to_xml())?;
    let word = reread.select::<Word>().next().unwrap();
    let href = word.child::<Relation>().unwrap().xlink_href();
    assert_eq!([word.n(), word.speaker(), word.feature(odd), reread.metadata().get(odd), href], [Some(odd); 5]);
    assert_eq!((&*word.child::<Comment>().unwrap().text(), &*word.text()), (odd, "</t>&"));
    assert_sound(&document);
    Ok(())
}

#[test]
fn changed_text_takes_sentence_offsets_and_copies_along() -> Result<(), Error> {
    let mut document = sample();
    let guide = words(&document)[8];
    document.transaction(|it| it.set_text(guide, "pull").and_then(|()| it.update_text_above(guide)))?;
    let xml = document.to_xml();
    assert!(
        xml.contains("<t>Tugs will pull ferries in.</t>")
            && xml.contains(r#"offset="15">ferries"#)
            && xml.contains(r#"t="pull""#)
    );
    assert_sound(&document);
    Ok(())
}

#[test]
fn corrections_keep_the_original_and_move_the_spans() -> Result<(), Error> {
    let mut document = sample();
    let words = words(&document);
    let before = document.text().into_owned();
    assert_refused(&mut document, Code::InvalidEdit, |it| it.correct_many(&words[2..3], [], Correction::builder()));
    document.transaction(|it| {
        let split = it.correct_many(
            &words[6..7],
            ["Tug", "boats"].map(|text| Word::builder().text(text)),
            Correction::builder(),
        )?;
        it.update_text_above(split)?;
        it.correct_text(words[3], "dense", Correction::builder().set("errors").class("style"))?;
        it.update_text_above(words[3])
    })?;
    assert_eq!(document.text(), "The pilots expect dense fog. Tug boats will guide ferries in.");
    assert_eq!(document.text_with(TextOptions::new().original(true)).unwrap(), before);
    assert_eq!(document.select::<SemanticRole>().next().unwrap().text(), "Tug boats");
    assert_sound(&document);
    Ok(())
}

#[test]
fn a_span_finds_or_makes_its_layer() -> Result<(), Error> {
    let mut document = parse(
        "text token sentence quote",
        "<s><quote><w><t>a</t></w><w><t>b</t></w></quote><w><t>c</t></w></s><s><w><t>d</t></w></s>",
    );
    let words = words(&document);
    let mut parent = |span: Builder<Entity<'static>>| {
        let span = document.add_span(span).unwrap();
        let layer = document.get(span).unwrap().parent().unwrap();
        (layer.handle(), layer.parent().unwrap().kind().tag())
    };
    let first = parent(Entity::builder().set("names").words(&words[..2]));
    assert_eq!((first.1, parent(Entity::builder().words([words[2]]))), ("s", first));
    assert_ne!(
        parent(Entity::builder().set("terms").words([words[2]]).child(LemmaAnnotation::builder("c").set("lemmas"))),
        first
    );
    assert_eq!(parent(Entity::builder().set("names").words(&words[2..])).1, "text");
    assert_eq!(document.text(), "a b c d");
    assert_eq!(document.get(words[2]).unwrap().spans::<Entity>().count(), 3);
    let quote = document.select::<Quote>().next().unwrap().handle();
    assert_refused(&mut document, Code::InvalidEdit, |it| it.append(quote, EntitiesLayer::builder()));
    assert_sound(&document);
    Ok(())
}

#[test]
fn elements_are_inserted_replaced_and_removed_without_losing_comments() -> Result<(), Error> {
    let mut document = parse(
        "text token entity",
        r#"<!--1--><w xml:id="a"><t>a</t></w><!--2--><w><t>b<!--3--></t></w><entities><entity><wref id="a" t="a"/></entity></entities>"#,
    );
    let [a, b] = words(&document)[..] else { unreachable!() };
    document.insert_before(a, Word::builder().text("first"))?;
    document.insert_after(b, Word::builder().text("last"))?;
    document.set_text(b, "second")?;
    assert_refused(&mut document, Code::UnknownReference, |it| it.replace(a, Word::builder().text("new")));
    let new = document.replace(a, Word::builder().id("a").text("new"))?;
    assert_eq!(
        (&*document.text(), document.get(a), document.get(new).unwrap().spans::<Entity>().count()),
        ("first new second last", None, 1)
    );
    assert_sound(&document);
    let layer = document.select::<EntitiesLayer>().next().unwrap().handle();
    document.transaction(|it| it.remove(new).and_then(|()| it.remove(layer)))?;
    assert_eq!((&*document.text(), document.to_xml().matches("<!--").count()), ("first second last", 3));
    assert_sound(&document);
    Ok(())
}

#[test]
fn an_invalid_document_can_be_edited_but_gets_no_worse() {
    let mut document = lenient(xml("text token", r#"<w confidence="2"><t>a</t></w>"#));
    let word = words(&document)[0];
    document.set_attribute(word, Attribute::N, "1").unwrap();
    assert_refused(&mut document, Code::InvalidId, |it| it.set_attribute(word, Attribute::Id, "1"));
    assert_eq!(codes(&document.validate()), [Code::InvalidValue]);
    document.set_attribute(word, Attribute::Confidence, "1").unwrap();
    assert_eq!(document.select::<Element>().count(), 3);
    assert_sound(&document);
}

#[test]
fn text_with_markup_is_not_overwritten() {
    let mut document = Document::open(crate::support::fixture("diagnostics/invalid-edit.xml")).unwrap();
    let error = document.set_text(document.select::<Text>().next().unwrap().handle(), "Mist").unwrap_err();
    snapbox::assert_data_eq!(
        format!("{error}\n"),
        snapbox::Data::read_from(&crate::support::fixture("diagnostics/invalid-edit.txt"), None).raw()
    );
}

#[test]
fn text_above_changes_only_where_it_must() {
    let after = |own: &str, words: &[&str], changes: &[(usize, &str)]| {
        let tokens: String = words.iter().map(|word| format!("<w><t>{word}</t></w>")).collect();
        let mut document = lenient(xml("text token sentence style linebreak", &format!("<s><t>{own}</t>{tokens}</s>")));
        let words = crate::support::words(&document);
        let changed = document.transaction(|it| {
            for &(index, text) in changes {
                if text.is_empty() { it.remove(words[index])? } else { it.set_text(words[index], text)? }
            }
            it.update_text_above(words[changes[0].0])
        });
        let own = || document.select::<TextContent>().next().unwrap().xml();
        changed.map(|()| own()[3..own().len() - 4].to_owned()).map_err(|error| error.diagnostics()[0].code())
    };
    let (own, words) =
        ("teh\u{a0}sea\u{ad}fog\u{200f}\n <t-style>&#105;z</t-style><br/>cafe\u{301}", ["teh", "seafog", "iz", "café"]);
    assert_eq!(after(own, &words, &[(0, "the"), (2, "is")]), Ok(own.replace("teh", "the").replace('z', "s")));
    assert_eq!(after(own, &words, &[(3, "caf<s")]), Ok(own.replace("e\u{301}", "&lt;s")));
    assert_eq!(after(own, &words, &[(0, "")]), Ok(own.replace("teh\u{a0}", "")));
    assert_eq!(after(own, &words, &[(0, "mi\u{200c}x teh")]), Ok(format!("mi\u{200c}x {own}")));
    assert_eq!(after(own, &words, &[(2, "")]), Err(Code::InvalidEdit));
    assert_eq!(after("More than its words. teh", &["teh"], &[(0, "the")]), Err(Code::InvalidEdit));
}

#[test]
fn undeclared_elements_do_not_fall_to_a_new_set_or_processor() -> Result<(), Error> {
    let mut document = lenient(xml("token", r#"<w><t>a</t><pos class="N"/></w><w/>"#));
    let word = words(&document)[1];
    document.set_processor(Processor::new("me"))?;
    document.set_text(word, "b")?;
    document.append(word, PosAnnotation::builder("V").set("upos"))?;
    assert!(document.select::<TextContent>().map(|text| text.annotator()).eq([None, Some("me")]));
    assert!(document.select::<PosAnnotation>().map(|pos| pos.set()).eq([Some("undefined"), Some("upos")]));
    assert_sound(&document);
    Ok(())
}

#[test]
fn an_old_fault_does_not_excuse_a_new_one() {
    let document = &mut lenient(xml("token", r#"<w xml:id="a" confidence="7" foo="7"/><w xml:id="a" n="2"/>"#));
    let [first, second] = words(document)[..] else { unreachable!() };
    assert_refused(document, Code::InvalidValue, |it| it.set_attribute(first, Attribute::Datetime, "yesterday"));
    assert_refused(document, Code::UnknownAttribute, |it| it.set_attribute(first, Attribute::Offset, "1"));
    document.remove(first).unwrap();
    assert_eq!(document.by_id("a").unwrap().handle(), second.untyped());
    assert_refused(document, Code::DuplicateId, |it| it.insert_after(second, Word::builder().id("a")));
}

#[test]
fn a_corrected_word_is_edited_like_any_other() -> Result<(), Error> {
    let mut document = parse("text token", r#"<w><t>sea</t></w><w space="no"><t>fgo</t></w><w><t>.</t></w>"#);
    let old = words(&document)[1];
    document.correct(old, Word::builder().text("fog"), Correction::builder())?;
    assert_eq!(document.text(), "sea fog.");
    assert_refused(&mut document, Code::InvalidEdit, |it| it.add_span(Entity::builder().words([old])));
    let words = words(&document);
    let inserted = document.insert_after(words[1], Word::builder().text("s").space(false))?;
    assert_eq!(document.get(inserted).unwrap().parent().unwrap().kind(), ElementKind::Text);
    let span = document.add_span(Entity::builder().words(&words[..2]))?;
    document.correct_many(&words[..2], [Word::builder().text("seafog")], Correction::builder())?;
    assert_eq!((&*document.text(), &*document.get(span).unwrap().text()), ("seafogs.", "seafog"));
    assert_eq!(document.text_with(TextOptions::new().original(true)).unwrap(), "sea fgos.");
    assert_sound(&document);
    Ok(())
}

#[test]
fn a_handle_never_names_another_element() -> Result<(), Error> {
    let mut document = sample();
    let (word, mut copy) = (words(&document)[0], document.clone());
    let in_copy = copy.append(word, DomainAnnotation::builder("a"))?;
    let in_original = document.append(word, DomainAnnotation::builder("b"))?;
    assert_eq!((document.get(in_copy), copy.get(in_original)), (None, None));
    Ok(())
}

#[test]
fn a_layer_has_the_set_of_the_spans_that_it_has_now() -> Result<(), Error> {
    let body = r#"<w xml:id="w"><t>a</t></w><entities><entity set="a"><wref id="w"/></entity></entities>"#;
    let mut document = parse("text token entity=a entity=b", body);
    let word = words(&document)[0];
    let correction = document.correct(
        document.select::<Entity>().next().unwrap().handle(),
        Entity::builder().words([word]),
        Correction::builder(),
    )?;
    document.add_span(Entity::builder().set("b").words([word]))?;
    assert!(document.select::<EntitiesLayer>().map(EntitiesLayer::set).eq([Some("a"), Some("b")]));
    assert_sound(&document);
    document.remove(correction)?;
    assert_sound(&document);
    Ok(())
}

#[test]
fn one_morpheme_cannot_leave_the_set_of_its_layer() {
    let document = &mut parse("token morphological=a", "<w><morphology><morpheme/><morpheme/></morphology></w>");
    let morpheme = document.select::<Morpheme>().next().unwrap().handle();
    assert_refused(document, Code::MixedSets, |it| it.set_attribute(morpheme, Attribute::Set, "b"));
}

#[test]
fn a_second_coreference_set_is_refused_since_other_tools_would_refuse_the_links() {
    let document = &mut Document::parse(AnnotationType::Coreference.example()).unwrap();
    let layer = document.select::<CoreferenceLayer>().next().unwrap().handle();
    assert_refused(document, Code::AmbiguousSet, |it| {
        it.insert_before(layer, CoreferenceLayer::builder().set("second"))
    });
}
