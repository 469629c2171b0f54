// Analytics that swizzles setDelegate: to listen in on every parser, beneath an application that knows nothing of it.
const { addMethods, classes, createDelegate, createForwarder, kvc, reflect, swizzle, weak } = require('objc-runtime');

const STARTS = 'parser:didStartElement:namespaceURI:qualifiedName:attributes:';

module.exports = async (step) => {
  const [heard, overheard] = [[], []];
  let parser = classes.NSXMLParser.alloc().initWithData_(Buffer.from('<a><b/>text</a>'));
  const listening = (delegate) =>
    createForwarder({
      to: [delegate],
      protocols: ['NSXMLParserDelegate'],
      methods: {
        [STARTS](...args) {
          overheard.push(String(args[1]));
          delegate[STARTS](...args);
        },
      },
    });
  addMethods(reflect.classOf(parser), {
    'analyticsSetDelegate:': {
      args: ['id'],
      run(delegate) {
        this.analyticsSetDelegate_(delegate && listening(delegate));
      },
    },
  });
  const swizzled = swizzle(reflect.classOf(parser), 'setDelegate:', 'analyticsSetDelegate:');
  const methods = {
    [STARTS]: (_, name) => heard.push(String(name)),
    'parser:foundCharacters:': (_, text) => heard.push(String(text)),
  };
  kvc.set(parser, 'delegate', createDelegate({ methods }));
  await step();
  swizzled.dispose();
  await step();
  parser.parse();
  const forwarder = weak(parser.delegate());
  parser = null;
  await step();
  await step();
  return { heard, overheard, isFreed: parser === forwarder.deref() };
};
