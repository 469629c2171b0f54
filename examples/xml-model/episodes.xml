<?xml version="1.0" encoding="UTF-8"?>
<podcast>
  <episode number="1" explicit="no">
    <title>Messages &amp; selectors</title>
    <published>2024-01-15T09:00:00Z</published>
    <audio>https://example.com/episodes/1.mp3</audio>
    <minutes>42.5</minutes>
  </episode>
  <episode number="2" explicit="YES">
    <title>Swizzling without tears</title>
    <published>2024-02-12T10:30:00+01:00</published>
    <audio>https://cdn.example.com/2.mp3</audio>
    <minutes>38</minutes>
    <sponsor>The model has no such key</sponsor>
  </episode>
  <episode number="3">
    <title>A date that could be read two ways</title>
    <published>03/04/2024</published>
  </episode>
</podcast>
