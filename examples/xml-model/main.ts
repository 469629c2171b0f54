// Fills typed objects from an XML document, in which every value is text. Run: npm start -- xml-model
import fs from 'node:fs';
import path from 'node:path';
import { createDelegate, defineClass, getClass, kvc, toJS } from 'objc-runtime';

const Episode = defineClass('Episode', {
  properties: {
    number: 'int',
    title: 'NSString',
    published: 'NSDate',
    audio: 'NSURL',
    minutes: 'double',
    explicit: 'BOOL',
  },
});

type Row = Record<string, string>;

/** The attributes and child elements of each <episode>, as text. */
function readEpisodes(file: string): Row[] {
  const rows: Row[] = [];
  let row: Row | undefined;
  let text = '';
  const parser = getClass('NSXMLParser').alloc().initWithData_(fs.readFileSync(file));
  const delegate = createDelegate({
    protocols: ['NSXMLParserDelegate'],
    methods: {
      'parser:didStartElement:namespaceURI:qualifiedName:attributes:'(_parser, name, _uri, _qualified, attributes) {
        if (String(name) === 'episode') rows.push((row = toJS(attributes) as Row));
        text = '';
      },
      'parser:foundCharacters:'(_parser, characters) {
        text += String(characters);
      },
      'parser:didEndElement:namespaceURI:qualifiedName:'(_parser, name) {
        if (String(name) === 'episode') row = undefined;
        else if (row) row[String(name)] = text;
      },
    },
  });
  parser.setDelegate_(delegate);
  if (!parser.parse()) throw new Error(`${file} is not well-formed XML`);
  return rows;
}

const episodes = getClass('NSMutableArray').new();
for (const row of readEpisodes(path.join(__dirname, 'episodes.xml'))) {
  const episode = Episode.new();
  try {
    const { skipped } = kvc.assign(episode, row, { ignoreUnknown: true });
    episodes.addObject_(episode);
    const [title, published, host] = ['title', 'published', 'audio.host'].map((key) => kvc.get(episode, key));
    console.log(`${episode.number()}. ${title}`, { published, host, explicit: episode.explicit(), skipped });
  } catch (error) {
    console.log(`Left out episode ${row.number}. ${error}`);
  }
}
console.log(`${kvc.get(episodes, '@count')} episodes, ${kvc.get(episodes, '@sum.minutes')} minutes`);
