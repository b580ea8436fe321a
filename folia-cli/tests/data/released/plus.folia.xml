<?xml version="1.0" encoding="utf-8"?>
<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="plus" version="2.5.3" generator="folia-core-0.1.0">
  <metadata type="native">
    <annotations>
      <sentence-annotation>
        <annotator processor="folia.convert"/>
      </sentence-annotation>
      <comment-annotation>
        <annotator processor="folia.convert"/>
      </comment-annotation>
      <token-annotation>
        <annotator processor="folia.convert"/>
      </token-annotation>
      <text-annotation>
        <annotator processor="folia.convert"/>
      </text-annotation>
      <pos-annotation set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl">
        <annotator processor="folia.convert"/>
      </pos-annotation>
      <lemma-annotation set="conllu-lemma">
        <annotator processor="folia.convert"/>
      </lemma-annotation>
      <dependency-annotation set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
        <annotator processor="folia.convert"/>
      </dependency-annotation>
    </annotations>
    <provenance>
      <processor name="plus.conllu" type="datasource" format="text/x-conllu" xml:id="source.conllu"/>
      <processor name="folia convert" version="0.1.0" xml:id="folia.convert"/>
    </provenance>
  </metadata>
  <text xml:id="plus.text.1">
    <s xml:id="a">
      <comment>global.columns = ID FORM UPOS LEMMA XPOS FEATS HEAD DEPREL MISC PARSEME:MWE</comment>
      <comment>sent_id = a</comment>
      <comment>text = dogs!</comment>
      <w xml:id="a.w.1">
        <t>dogs</t>
        <pos class="dog"/>
        <lemma class="NOUN"/>
        <feat subset="conllu:DEPS" class="SpaceAfter=No"/>
        <feat subset="conllu:MISC" class="*"/>
      </w>
      <w xml:id="a.w.2">
        <t>!</t>
        <pos class="!"/>
        <lemma class="PUNCT"/>
        <feat subset="conllu:MISC" class="*"/>
      </w>
      <dependencies>
        <dependency class="punct">
          <hd>
            <wref id="a.w.1" t="dogs"/>
          </hd>
          <dep>
            <wref id="a.w.2" t="!"/>
          </dep>
        </dependency>
      </dependencies>
    </s>
  </text>
</FoLiA>
