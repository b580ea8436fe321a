<?xml version="1.0" encoding="utf-8"?>
<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="voyage" version="2.0.0">
  <metadata>
    <annotations>
      <text-annotation/>
      <paragraph-annotation/>
      <sentence-annotation/>
      <token-annotation/>
      <correction-annotation/>
      <pos-annotation set="https://example.org/sets/fine" alias="f"/>
      <pos-annotation set="coarse"/>
      <lemma-annotation set="lemmas"/>
      <lang-annotation set="iso"/>
      <entity-annotation set="names"/>
      <dependency-annotation set="relations"/>
      <statement-annotation set="claims"/>
      <predicate-annotation set="frames"/>
      <semrole-annotation set="roles"/>
    </annotations>
  </metadata>
  <text>
    <p xml:id="p1">
      <s xml:id="s1">
        <lang class="eng"/>
        <w xml:id="w1"><t>Zoë</t><pos set="f" class="NNP" head="N"><feat subset="case" class="nom"/></pos><pos set="coarse" class="PROPN"/><lemma class="Zoë"/></w>
        <w xml:id="w2"><t>Quay</t><pos set="f" class="NNP" head="N"/><pos set="coarse" class="PROPN"/></w>
        <w xml:id="w3"><correction><new><t>fears</t></new><original><t>feers</t></original></correction><lemma class="fear" confidence="0.5"/></w>
        <w xml:id="w4" space="no"><t>fog</t></w>
        <w xml:id="w5"><t>.</t></w>
        <entities>
          <entity class="person"><wref id="w1"/><wref id="w2"/></entity>
        </entities>
        <dependencies>
          <dependency class="nsubj"><hd><wref id="w3"/></hd><dep><wref id="w1"/><wref id="w2"/></dep></dependency>
          <dependency class="obj"><hd><wref id="w3"/></hd><dep><wref id="w4"/></dep></dependency>
        </dependencies>
      </s>
      <s xml:id="s2"><t>Not yet tokenised.</t></s>
      <s xml:id="s3">
        <w xml:id="w6"><t>She</t></w>
        <w xml:id="w7"><t>waits</t></w>
        <semroles>
          <predicate class="wait"><semrole class="agent"><wref id="w6"/></semrole></predicate>
        </semroles>
      </s>
      <statements>
        <statement class="fear"><source><wref id="w1"/></source><hd><wref id="w4"/><wref id="w7"/></hd></statement>
      </statements>
    </p>
  </text>
</FoLiA>
