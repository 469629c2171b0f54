// This machine cannot start an arm64 program by itself, so child processes must go through QEMU too.
const path = require('node:path');

process.execPath = path.join(__dirname, '../../.cache/arm64/bin/node');
