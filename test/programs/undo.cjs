// A document with undo and redo, through NSUndoManager's proxy, that an observer follows.
const { classes, defineClass, observe } = require('objc-runtime');

module.exports = async (step) => {
  const undo = classes.NSUndoManager.new();
  undo.setGroupsByEvent_(false);
  const Note = defineClass('Note', {
    properties: { title: 'NSString', frame: 'NSRect' },
    methods: {
      'rename:frame:': {
        args: ['NSString', 'NSRect'],
        run(title, frame) {
          undo.prepareWithInvocationTarget_(this).rename_frame_(this.title(), this.frame());
          this.setTitle_(title);
          this.setFrame_(frame);
        },
      },
    },
  });
  const note = Note.new();
  const titles = [];
  const watcher = observe(note, 'title', ({ newValue }) => titles.push(newValue));
  for (const [index, title] of ['one', 'two'].entries()) {
    undo.beginUndoGrouping();
    note.rename_frame_(title, [
      [0, 0],
      [index + 1, 1],
    ]);
    undo.endUndoGrouping();
    await step();
  }
  for (const action of ['undo', 'undo', 'redo']) {
    undo[action]();
    await step();
  }
  watcher.dispose();
  undo.removeAllActions();
  return { titles, width: note.frame().size.width };
};
