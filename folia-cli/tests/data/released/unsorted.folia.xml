<?xml version="1.0" encoding="utf-8"?>
<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="unsorted" version="2.5.3" generator="folia-core-0.1.0">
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
      <dependency-annotation set="conllu-enhanced">
        <annotator processor="folia.convert"/>
      </dependency-annotation>
    </annotations>
    <provenance>
      <processor name="unsorted.conllu" type="datasource" format="text/x-conllu" xml:id="source.conllu"/>
      <processor name="folia convert" version="0.1.0" xml:id="folia.convert"/>
    </provenance>
  </metadata>
  <text xml:id="unsorted.text.1">
    <s xml:id="s1">
      <comment>sent_id = s1</comment>
      <comment n="text">text = a b c</comment>
      <w xml:id="s1.w.1">
        <t>a</t>
        <pos class="X">
          <feat subset="Case" class="Nom"/>
          <feat subset="Case" class="Acc"/>
          <feat subset="Case2" class="Y"/>
        </pos>
        <lemma class="a"/>
        <feat subset="conllu:DEPS" class="_"/>
      </w>
      <w xml:id="s1.w.2">
        <t>b</t>
        <pos class="X"/>
        <lemma class="b"/>
      </w>
      <w xml:id="s1.w.3">
        <t>c</t>
        <pos class="X"/>
        <lemma class="c"/>
        <feat subset="conllu:DEPS" class="_"/>
      </w>
      <dependencies>
        <dependency class="dep" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
          <hd>
            <wref id="s1.w.1" t="a"/>
          </hd>
          <dep>
            <wref id="s1.w.2" t="b"/>
          </dep>
        </dependency>
      </dependencies>
      <dependencies>
        <dependency set="conllu-enhanced" class="x">
          <hd>
            <wref id="s1.w.3" t="c"/>
          </hd>
          <dep>
            <wref id="s1.w.2" t="b"/>
          </dep>
        </dependency>
        <dependency set="conllu-enhanced" class="dep">
          <hd>
            <wref id="s1.w.1" t="a"/>
          </hd>
          <dep>
            <wref id="s1.w.2" t="b"/>
          </dep>
        </dependency>
      </dependencies>
    </s>
  </text>
</FoLiA>
