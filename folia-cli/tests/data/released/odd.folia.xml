<?xml version="1.0" encoding="utf-8"?>
<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="odd" version="2.5.3" generator="folia-core-0.1.0">
  <metadata type="native">
    <annotations>
      <sentence-annotation>
        <annotator processor="folia.convert"/>
      </sentence-annotation>
      <comment-annotation>
        <annotator processor="folia.convert"/>
      </comment-annotation>
      <hiddentoken-annotation>
        <annotator processor="folia.convert"/>
      </hiddentoken-annotation>
      <token-annotation>
        <annotator processor="folia.convert"/>
      </token-annotation>
      <text-annotation>
        <annotator processor="folia.convert"/>
      </text-annotation>
      <pos-annotation set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl">
        <annotator processor="folia.convert"/>
      </pos-annotation>
      <morphological-annotation set="conllu-multiword">
        <annotator processor="folia.convert"/>
      </morphological-annotation>
      <pos-annotation set="conllu-xpos">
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
      <processor name="odd.conllu" type="datasource" format="text/x-conllu" xml:id="source.conllu"/>
      <processor name="folia convert" version="0.1.0" xml:id="folia.convert"/>
    </provenance>
  </metadata>
  <text xml:id="odd.text.1">
    <s xml:id="s1">
      <comment>#no space</comment>
      <comment>#</comment>
      <comment># # two marks</comment>
      <comment>  padded  </comment>
      <comment>sent_id = s1</comment>
      <comment>text = not what the words say</comment>
      <hiddenw xml:id="s1.hiddenw.1">
        <feat subset="conllu:DEPS" class="0:root|1:dep"/>
      </hiddenw>
      <w xml:id="s1.w.1">
        <t>_</t>
        <pos class="SYM" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
        <feat subset="conllu:DEPREL" class="ROOT"/>
        <feat subset="conllu:DEPS" class="0.1:x|9:gone"/>
      </w>
      <w xml:id="s1.w.2" space="no">
        <t>&lt;&amp;&gt;</t>
        <feat subset="conllu:FEATS" class="Typo=Yes"/>
        <morphology>
          <morpheme xml:id="s1.w.2.morpheme.1" class="word">
            <t>&lt;</t>
            <pos class="X" set="conllu-xpos">
              <feat subset="b" class="1"/>
              <feat subset="A" class="2"/>
            </pos>
            <lemma class="&quot;q&quot;"/>
            <feat subset="conllu:FEATS" class="b=1|A=2"/>
            <feat subset="conllu:DEPS" class="_"/>
            <feat subset="conllu:MISC" class="SpaceAfter=No"/>
          </morpheme>
          <morpheme xml:id="s1.w.2.morpheme.2" class="empty">
            <t>&amp;</t>
            <feat subset="conllu:DEPREL" class="dep"/>
          </morpheme>
          <morpheme xml:id="s1.w.2.morpheme.3" class="word">
            <t>&amp;</t>
            <pos class="X" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <lemma class="two  spaces"/>
            <feat subset="conllu:LEMMA" class="two  spaces"/>
            <feat subset="conllu:FEATS" class="NoValue"/>
            <feat subset="conllu:HEAD" class="0"/>
            <feat subset="conllu:DEPREL" class="root"/>
            <feat subset="conllu:DEPS" class="3:self"/>
          </morpheme>
          <morpheme xml:id="s1.w.2.morpheme.4" class="word">
            <t>&gt;</t>
            <feat subset="conllu:FEATS" class="Lost=NoTag"/>
            <feat subset="conllu:DEPREL" class="dep"/>
          </morpheme>
        </morphology>
      </w>
      <hiddenw xml:id="s1.hiddenw.2">
        <pos class="X" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
        <feat subset="conllu:MISC" class="SpaceAfter=No"/>
      </hiddenw>
      <w xml:id="s1.w.3">
        <t>café</t>
        <pos class="NOUN" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
        <feat subset="conllu:HEAD" class="_"/>
        <feat subset="conllu:DEPREL" class="_"/>
        <feat subset="conllu:FORM" class="café"/>
      </w>
      <w xml:id="s1.w.4">
        <t>10 000</t>
        <pos class="NUM" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
        <lemma class="10 000"/>
        <feat subset="conllu:FORM" class="10 000"/>
      </w>
      <w xml:id="s1.w.5">
        <pos class="PUNCT" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
        <feat subset="conllu:FORM" class="​"/>
      </w>
      <w xml:id="s1.w.6">
        <t>Wei­ter</t>
        <pos class="X" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
        <feat subset="conllu:FORM" class="Wei­ter"/>
      </w>
      <dependencies>
        <dependency set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
          <hd>
            <wref id="s1.w.1" t="_"/>
          </hd>
          <dep>
            <wref id="s1.w.2.morpheme.1" t="&lt;"/>
          </dep>
        </dependency>
        <dependency class="nummod" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
          <hd>
            <wref id="s1.w.3" t="café"/>
          </hd>
          <dep>
            <wref id="s1.w.4" t="10 000"/>
          </dep>
        </dependency>
        <dependency class="punct" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
          <hd>
            <wref id="s1.w.3" t="café"/>
          </hd>
          <dep>
            <wref id="s1.w.5"/>
          </dep>
        </dependency>
        <dependency class="dep" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
          <hd>
            <wref id="s1.w.3" t="café"/>
          </hd>
          <dep>
            <wref id="s1.w.6" t="Weiter"/>
          </dep>
        </dependency>
      </dependencies>
      <dependencies>
        <dependency set="conllu-enhanced" class="dep">
          <hd>
            <wref id="s1.w.1" t="_"/>
          </hd>
          <dep>
            <wref id="s1.hiddenw.1"/>
          </dep>
        </dependency>
        <dependency set="conllu-enhanced" class="x">
          <hd>
            <wref id="s1.hiddenw.1"/>
          </hd>
          <dep>
            <wref id="s1.w.1" t="_"/>
          </dep>
        </dependency>
        <dependency set="conllu-enhanced" class="a">
          <hd>
            <wref id="s1.w.2.morpheme.1" t="&lt;"/>
          </hd>
          <dep>
            <wref id="s1.w.2.morpheme.2" t="&amp;"/>
          </dep>
        </dependency>
      </dependencies>
    </s>
    <s xml:id="odd.s.1">
      <w xml:id="odd.s.1.w.1">
        <t>bare</t>
      </w>
    </s>
    <s xml:id="odd.s.2">
      <comment>sent_id = s1</comment>
      <w xml:id="odd.s.2.w.1">
        <t>می‌رود</t>
      </w>
      <w xml:id="odd.s.2.w.2">
        <t>😀</t>
      </w>
      <dependencies>
        <dependency set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl" class="a">
          <hd>
            <wref id="odd.s.2.w.2" t="😀"/>
          </hd>
          <dep>
            <wref id="odd.s.2.w.1" t="می‌رود"/>
          </dep>
        </dependency>
        <dependency set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl" class="b">
          <hd>
            <wref id="odd.s.2.w.1" t="می‌رود"/>
          </hd>
          <dep>
            <wref id="odd.s.2.w.2" t="😀"/>
          </dep>
        </dependency>
      </dependencies>
    </s>
  </text>
</FoLiA>
