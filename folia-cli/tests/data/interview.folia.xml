<?xml version="1.0" encoding="utf-8"?>
<FoLiA xmlns="http://ilk.uvt.nl/folia" xml:id="interview" version="2.5.3">
  <metadata>
    <annotations>
      <text-annotation/>
      <phon-annotation/>
      <utterance-annotation/>
      <sentence-annotation set="moods"/>
      <quote-annotation/>
      <part-annotation/>
      <token-annotation set="shapes"/>
      <hiddentoken-annotation/>
      <event-annotation set="events"/>
      <pos-annotation set="tags"/>
      <entity-annotation set="names"/>
      <dependency-annotation set="relations"/>
      <timesegment-annotation set="segments"/>
    </annotations>
  </metadata>
  <speech xml:id="body" src="interview.wav" speaker="host">
    <utt xml:id="u1" begintime="00:00:01.000" endtime="00:00:04.000">
      <s xml:id="s1" class="question" confidence="0.9" begintime="00:00:01.000">
        <feat subset="tone" class="rising"/>
        <hiddenw xml:id="h1"><t>you</t></hiddenw>
        <w xml:id="w1" class="plain" confidence="0.75"><t>Said</t><feat subset="stress" class="yes"/></w>
        <quote speaker="old pilot">
          <w xml:id="w2"><t>fog</t><pos class="mass noun" speaker="coder" head="N"/></w>
        </quote>
        <part xml:id="p1"><t>or so</t></part>
        <dependencies>
          <dependency class="nsubj" confidence="0.5"><hd><wref id="w1"/></hd><dep><wref id="h1"/></dep></dependency>
          <dependency><hd><wref id="w1"/></hd><dep><wref id="w2"/></dep></dependency>
        </dependencies>
        <entities>
          <entity class="weather" begintime="00:00:02.000"><wref id="w2"/></entity>
        </entities>
      </s>
    </utt>
    <utt xml:id="u2" speaker="guest" begintime="00:00:05.000"><ph>hm</ph></utt>
    <event xml:id="e1" class="aside" speaker="guest" endtime="00:00:09.000">
      <w xml:id="w3"><t>Well</t></w>
    </event>
    <timing>
      <timesegment class="silence" begintime="00:00:09.000" endtime="00:00:12.000"/>
    </timing>
  </speech>
</FoLiA>
