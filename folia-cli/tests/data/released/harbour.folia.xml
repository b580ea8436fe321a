<?xml version="1.0" encoding="utf-8"?>
<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="harbour" version="2.5.3" generator="folia-core-0.1.0">
  <metadata type="native">
    <annotations>
      <division-annotation>
        <annotator processor="folia.convert"/>
      </division-annotation>
      <paragraph-annotation>
        <annotator processor="folia.convert"/>
      </paragraph-annotation>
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
      <pos-annotation set="conllu-xpos">
        <annotator processor="folia.convert"/>
      </pos-annotation>
      <lemma-annotation set="conllu-lemma">
        <annotator processor="folia.convert"/>
      </lemma-annotation>
      <morphological-annotation set="conllu-multiword">
        <annotator processor="folia.convert"/>
      </morphological-annotation>
      <dependency-annotation set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
        <annotator processor="folia.convert"/>
      </dependency-annotation>
      <dependency-annotation set="conllu-enhanced">
        <annotator processor="folia.convert"/>
      </dependency-annotation>
      <hiddentoken-annotation>
        <annotator processor="folia.convert"/>
      </hiddentoken-annotation>
    </annotations>
    <provenance>
      <processor name="harbour.conllu" type="datasource" format="text/x-conllu" xml:id="source.conllu"/>
      <processor name="folia convert" version="0.1.0" xml:id="folia.convert"/>
    </provenance>
  </metadata>
  <text xml:id="harbour.text.1">
    <div xml:id="harbour.div.1">
      <p xml:id="harbour.p1">
        <s xml:id="s1">
          <comment>newdoc id = harbour</comment>
          <comment>newpar id = harbour.p1</comment>
          <comment>sent_id = s1</comment>
          <comment n="text">text = Vamos al puerto.</comment>
          <comment>text_en = We go to the harbour.</comment>
          <w xml:id="s1.w.1">
            <t>Vamos</t>
            <pos class="VERB" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl">
              <feat subset="Mood" class="Ind"/>
              <feat subset="Number" class="Plur"/>
              <feat subset="Person" class="1"/>
            </pos>
            <pos class="vmip1p0" set="conllu-xpos"/>
            <lemma class="ir"/>
          </w>
          <w xml:id="s1.w.2">
            <t>al</t>
            <morphology>
              <morpheme xml:id="s1.w.2.morpheme.1" class="word">
                <t>a</t>
                <pos class="ADP" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
                <pos class="sps00" set="conllu-xpos"/>
                <lemma class="a"/>
              </morpheme>
              <morpheme xml:id="s1.w.2.morpheme.2" class="word">
                <t>el</t>
                <pos class="DET" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl">
                  <feat subset="Definite" class="Def"/>
                  <feat subset="PronType" class="Art"/>
                  <feat subset="PronType" class="Dem"/>
                </pos>
                <pos class="da0ms0" set="conllu-xpos"/>
                <lemma class="el"/>
              </morpheme>
            </morphology>
          </w>
          <w xml:id="s1.w.3" space="no">
            <t>puerto</t>
            <pos class="NOUN" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl">
              <feat subset="Gender" class="Masc"/>
            </pos>
            <pos class="ncms000" set="conllu-xpos"/>
            <lemma class="puerto"/>
          </w>
          <w xml:id="s1.w.4">
            <t>.</t>
            <pos class="PUNCT" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <pos class="fp" set="conllu-xpos"/>
            <lemma class="."/>
          </w>
          <dependencies>
            <dependency class="case" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
              <hd>
                <wref id="s1.w.3" t="puerto"/>
              </hd>
              <dep>
                <wref id="s1.w.2.morpheme.1" t="a"/>
              </dep>
            </dependency>
            <dependency class="det" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
              <hd>
                <wref id="s1.w.3" t="puerto"/>
              </hd>
              <dep>
                <wref id="s1.w.2.morpheme.2" t="el"/>
              </dep>
            </dependency>
            <dependency class="obl" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
              <hd>
                <wref id="s1.w.1" t="Vamos"/>
              </hd>
              <dep>
                <wref id="s1.w.3" t="puerto"/>
              </dep>
            </dependency>
            <dependency class="punct" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl">
              <hd>
                <wref id="s1.w.1" t="Vamos"/>
              </hd>
              <dep>
                <wref id="s1.w.4" t="."/>
              </dep>
            </dependency>
          </dependencies>
          <dependencies>
            <dependency set="conllu-enhanced" class="case">
              <hd>
                <wref id="s1.w.3" t="puerto"/>
              </hd>
              <dep>
                <wref id="s1.w.2.morpheme.1" t="a"/>
              </dep>
            </dependency>
            <dependency set="conllu-enhanced" class="det">
              <hd>
                <wref id="s1.w.3" t="puerto"/>
              </hd>
              <dep>
                <wref id="s1.w.2.morpheme.2" t="el"/>
              </dep>
            </dependency>
            <dependency set="conllu-enhanced" class="obl:a">
              <hd>
                <wref id="s1.w.1" t="Vamos"/>
              </hd>
              <dep>
                <wref id="s1.w.3" t="puerto"/>
              </dep>
            </dependency>
            <dependency set="conllu-enhanced" class="punct">
              <hd>
                <wref id="s1.w.1" t="Vamos"/>
              </hd>
              <dep>
                <wref id="s1.w.4" t="."/>
              </dep>
            </dependency>
          </dependencies>
        </s>
        <s xml:id="harbour.p1.s.1">
          <comment>sent_id = 2</comment>
          <comment n="text">text = Ana rema y Luis también.</comment>
          <w xml:id="harbour.p1.s.1.w.1">
            <t>Ana</t>
            <pos class="PROPN" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <lemma class="Ana"/>
            <feat subset="conllu:MISC" class="NER=B-PER"/>
          </w>
          <w xml:id="harbour.p1.s.1.w.2">
            <t>rema</t>
            <pos class="VERB" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <lemma class="remar"/>
          </w>
          <w xml:id="harbour.p1.s.1.w.3">
            <t>y</t>
            <pos class="CCONJ" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <lemma class="y"/>
          </w>
          <w xml:id="harbour.p1.s.1.w.4">
            <t>Luis</t>
            <pos class="PROPN" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <lemma class="Luis"/>
          </w>
          <hiddenw xml:id="harbour.p1.s.1.hiddenw.1">
            <t>rema</t>
            <pos class="VERB" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <lemma class="remar"/>
            <feat subset="conllu:MISC" class="CopyOf=2"/>
          </hiddenw>
          <w xml:id="harbour.p1.s.1.w.5" space="no">
            <t>también</t>
            <pos class="ADV" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <lemma class="también"/>
            <feat subset="conllu:MISC" class="Gloss=too|SpaceAfter=No"/>
          </w>
          <w xml:id="harbour.p1.s.1.w.6">
            <t>.</t>
            <pos class="PUNCT" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <lemma class="."/>
          </w>
          <dependencies>
            <dependency set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl" class="nsubj">
              <hd>
                <wref id="harbour.p1.s.1.w.2" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.1" t="Ana"/>
              </dep>
            </dependency>
            <dependency set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl" class="cc">
              <hd>
                <wref id="harbour.p1.s.1.w.4" t="Luis"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.3" t="y"/>
              </dep>
            </dependency>
            <dependency set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl" class="conj">
              <hd>
                <wref id="harbour.p1.s.1.w.2" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.4" t="Luis"/>
              </dep>
            </dependency>
            <dependency set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl" class="orphan">
              <hd>
                <wref id="harbour.p1.s.1.w.4" t="Luis"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.5" t="también"/>
              </dep>
            </dependency>
            <dependency set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-dependencies.foliaset.ttl" class="punct">
              <hd>
                <wref id="harbour.p1.s.1.w.2" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.6" t="."/>
              </dep>
            </dependency>
          </dependencies>
          <dependencies>
            <dependency set="conllu-enhanced" class="nsubj">
              <hd>
                <wref id="harbour.p1.s.1.w.2" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.1" t="Ana"/>
              </dep>
            </dependency>
            <dependency set="conllu-enhanced" class="cc">
              <hd>
                <wref id="harbour.p1.s.1.hiddenw.1" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.3" t="y"/>
              </dep>
            </dependency>
            <dependency set="conllu-enhanced" class="conj">
              <hd>
                <wref id="harbour.p1.s.1.w.2" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.4" t="Luis"/>
              </dep>
            </dependency>
            <dependency set="conllu-enhanced" class="nsubj">
              <hd>
                <wref id="harbour.p1.s.1.hiddenw.1" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.4" t="Luis"/>
              </dep>
            </dependency>
            <dependency set="conllu-enhanced" class="conj">
              <hd>
                <wref id="harbour.p1.s.1.w.2" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.hiddenw.1" t="rema"/>
              </dep>
            </dependency>
            <dependency set="conllu-enhanced" class="advmod">
              <hd>
                <wref id="harbour.p1.s.1.hiddenw.1" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.5" t="también"/>
              </dep>
            </dependency>
            <dependency set="conllu-enhanced" class="punct">
              <hd>
                <wref id="harbour.p1.s.1.w.2" t="rema"/>
              </hd>
              <dep>
                <wref id="harbour.p1.s.1.w.6" t="."/>
              </dep>
            </dependency>
          </dependencies>
        </s>
      </p>
      <p xml:id="harbour.div.1.p.1">
        <s xml:id="s3">
          <comment>newpar</comment>
          <comment>sent_id = s3</comment>
          <comment n="text">text = Fin</comment>
          <w xml:id="s3.w.1">
            <t>Fin</t>
            <pos class="NOUN" set="https://raw.githubusercontent.com/proycon/folia/master/setdefinitions/universal-pos.foliaset.ttl"/>
            <lemma class="fin"/>
            <feat subset="conllu:HEAD" class="0"/>
            <feat subset="conllu:DEPREL" class="root"/>
            <feat subset="conllu:DEPS" class="0:root"/>
          </w>
        </s>
      </p>
    </div>
  </text>
</FoLiA>
