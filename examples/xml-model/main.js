// Fills typed objects from an XML document, in which every value is text.
const fs = require('node:fs');
const path = require('node:path');
const { createDelegate, defineClass, getClass, kvc, toJS } = require('objc-runtime');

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

/**
 * The attributes and child elements of each <episode>, as text.
 * @param {string} file
 * @returns {Record<string, string>[]}
 */
function readEpisodes(file) {
  /** @type {Record<string, string>[]} */
  const rows = [];
  /** @type {Record<string, string> | undefined} */
  let row;
  let text = '';
  const parser = getClass('NSXMLParser').alloc().initWithData_(fs.readFileSync(file));
  const methods = {
    /** @type {(...args: any[]) => void} */
    'parser:didStartElement:namespaceURI:qualifiedName:attributes:'(_parser, name, _uri, _qualified, attributes) {
      if (String(name) === 'episode') rows.push((row = /** @type {Record<string, string>} */ (toJS(attributes))));
      text = '';
    },
    /** @type {(...args: any[]) => void} */
    'parser:foundCharacters:'(_parser, characters) {
      text += String(characters);
    },
    /** @type {(...args: any[]) => void} */
    'parser:didEndElement:namespaceURI:qualifiedName:'(_parser, name) {
      if (String(name) === 'episode') row = undefined;
      else if (row) row[String(name)] = text;
    },
  };
  parser.setDelegate_(createDelegate({ protocols: ['NSXMLParserDelegate'], methods }));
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
