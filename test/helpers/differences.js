// Every known difference between the platforms that a test may rest on. What the Apple column says of Foundation comes
// from Apple's sources and documentation: it has not been run.
const { platform } = require('objc-runtime');
const { native } = require('../../dist/native');

const isIntel = process.arch === 'x64';

const baseVersion = /libgnustep-base\.so\.1\.(\d+)/.exec(native.libraryAt(native.findSymbol('NSLog')))?.[1];
const isNewBase = Number(baseVersion) >= 31;

// GNUstep gives an argument of each of these 32 bits.
const NARROWER = ['NSString getCString:maxLength:encoding:', 'NSLayoutManager glyphAtIndex:isValidIndex:'];

// prettier-ignore
const TABLE = {
  //                          Apple                 libobjc2   GCC
  boolEncoding:              [isIntel ? 'c' : 'B',  'C',       'C'],
  centerAlignment:           [isIntel ? 2 : 1,      2,         2],
  blockSyntax:               [true,                 true,      false],
  propertyMetadata:          [true,                 true,      false],
  optionalProtocolMethods:   [true,                 true,      false],
  classesMayDeclineWeak:     [true,                 false,     false],
  arc:                       [true,                 true,      false],
  mendedFoundation:          [false,                true,      true],
  // Base 1.31 retains a delegate's replacement for a decoded object once more than Apple's header says.
  leaksDecodedReplacement:   [false,                isNewBase, isNewBase],
  taggedPointers:            [true,                 true,      false],
  takesEmptyEncodings:       [true,                 true,      false],
  // Apple's SDK is not the source of the system's binaries, nor always of the same version. The share that
  // may differ is an estimate.
  headersUnlikeBinaries:     [0.01,                 0,         0],
  // Clang encodes an enumeration without a fixed type as an int, even where it is unsigned.
  unsignedEnumsEncodeSigned: [true,                 true,      false],
  // Built-in declarations that the runtime's own signature overrules.
  otherSignatures:           [[],                   NARROWER,  NARROWER],
};

const column = ['apple', 'gnustep', 'gcc'].indexOf(platform.runtime);

/** This platform's column of the table. */
const differences = Object.fromEntries(Object.entries(TABLE).map(([name, values]) => [name, values[column]]));

module.exports = { differences };
