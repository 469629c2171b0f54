// Logs every screen that appears, through one hook on their base class. No screen knows of it.
// Run: npm start -- screen-tracking
import { defineClass, getClass, hook } from 'objc-runtime';

// These stand for an app's view controllers. In an AppKit app the base class is NSViewController.
const Screen = defineClass('Screen', { methods: { viewDidAppear: { run() {} } } });
const Inbox = defineClass('Inbox', { extends: Screen });
const Settings = defineClass('Settings', {
  extends: Screen,
  methods: {
    viewDidAppear() {
      super.viewDidAppear();
    },
  },
});
// This one forgets to call super.
const Compose = defineClass('Compose', { extends: Screen, methods: { viewDidAppear() {} } });

const tracking = hook(
  Screen,
  'viewDidAppear',
  {
    after() {
      console.log(`Screen shown: ${this.class()}`);
    },
  },
  { subclasses: true },
);

// Foundation sends the messages, as AppKit would.
const screens = getClass('NSArray').arrayWithArray_([Inbox.new(), Settings.new(), Compose.new()]);
screens.makeObjectsPerformSelector_('viewDidAppear');

tracking.dispose();
screens.makeObjectsPerformSelector_('viewDidAppear');
