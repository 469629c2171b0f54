// Modules of the system's own headers, used on the real libraries.
const fs = require('node:fs');
const os = require('node:os');
const zlib = require('node:zlib');
const { allocate, errno, ref, sizeOf, typed } = require('objc-runtime');
const { SLOW, temporaryProject } = require('../helpers/project');

const project = temporaryProject();
let C, Z;

beforeAll(() => {
  const headers = ['errno.h', 'fcntl.h', 'ifaddrs.h', 'netinet/in.h', 'signal.h', 'sys/stat.h', 'unistd.h'];
  project.generate(project.write('System.h', headers.map((header) => `#include <${header}>\n`).join('')));
  project.generate('zlib.h', '--load', process.platform === 'darwin' ? '/usr/lib/libz.dylib' : 'libz.so.1');
  [C, Z] = ['System', 'zlib'].map((name) => require(project.path(`types/${name}`)));
}, SLOW);

test('getifaddrs gives a list that has the loopback address', () => {
  const list = ref();
  expect(C.getifaddrs(list)).toBe(0);
  const found = [];
  for (let item = list.value; item; item = item.value.ifa_next) {
    const { ifa_name, ifa_addr } = item.value;
    if (ifa_addr?.value.sa_family === C.AF_INET)
      found.push([ifa_name, ifa_addr.as(C.sockaddr_in).value.sin_addr.s_addr]);
  }
  C.freeifaddrs(list.value);
  const [loopback] = Object.entries(os.networkInterfaces()).find(([, all]) => all.some(({ internal }) => internal));
  expect(found).toContainEqual([loopback, 0x0100007f]);
});

test('stat fills its struct, and errno says why it failed', async () => {
  const status = allocate(C.struct_stat);
  expect(C.stat(__filename, status)).toBe(0);
  expect([status.value.st_size, status.value.st_mode & C.S_IFMT]).toEqual([fs.statSync(__filename).size, C.S_IFREG]);
  expect([C.stat(project.path('missing'), status), errno()]).toEqual([-1, C.ENOENT]);
  const codeOf = async (file) => (await C.stat.async(file, status), errno());
  expect(await Promise.all([`${__filename}/x`, project.path('missing')].map(codeOf))).toEqual([C.ENOTDIR, C.ENOENT]);
});

test('constants come from the headers that a header includes', () => {
  const file = project.path('made');
  C.close(C.open(file, C.O_CREAT | C.O_WRONLY, typed('int', 0o600)));
  expect([fs.statSync(file).mode & 0o777, C.SIG_IGN.address, C.SIG_DFL]).toEqual([0o600, 1n, null]);
});

test('pipe fills an array', () => {
  const ends = ref();
  C.pipe(ends);
  const [reading, writing] = ends.value;
  fs.writeSync(writing, 'through');
  C.close(writing);
  expect(fs.readFileSync(reading, 'utf8')).toBe('through');
  C.close(reading);
});

test('zlib compresses a stream in small steps', () => {
  const text = fs.readFileSync(__filename);
  const stream = ref({ next_in: Buffer.from(text), avail_in: text.length });
  expect(Z.deflateInit_(stream, Z.Z_BEST_COMPRESSION, Z.zlibVersion(), sizeOf(Z.z_stream))).toBe(Z.Z_OK);
  const parts = [];
  for (let status = Z.Z_OK; status === Z.Z_OK;) {
    const part = Buffer.alloc(64);
    Object.assign(stream.value, { next_out: part, avail_out: part.length });
    status = Z.deflate(stream, Z.Z_FINISH);
    parts.push(part.subarray(0, part.length - stream.value.avail_out));
    globalThis.gc();
  }
  expect(Z.deflateEnd(stream)).toBe(Z.Z_OK);
  expect([parts.length > 5, zlib.inflateSync(Buffer.concat(parts)).equals(text)]).toEqual([true, true]);
});

test(
  "the guide's program compiles, and prints the loopback address",
  () => {
    const page = fs.readFileSync(`${__dirname}/../../docs/guides/c.md`, 'utf8');
    const [header, program] = ['c', 'typescript'].map(
      (language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(page)[1],
    );
    expect(project.cli(['generate', project.write('Network.h', header), '--out', 'frameworks']).status).toBe(0);
    expect(project.typeErrors(project.write('guide.mts', program))).toBe('');
    expect(project.node([project.write('guide.mjs', program)]).stdout).toMatch(/^lo0? 127\.0\.0\.1$/m);
  },
  SLOW,
);

test.each([
  ['NSMutableArray', /<Foundation\/NSArray\.h>, of Foundation.*\n {2}npx objc-runtime init Foundation\n$/],
  ['NSStringFromRange', /<Foundation\/NSRange\.h>/],
  ['NSUTF8StringEncoding', /<Foundation\/NSString\.h>/],
  ['getifaddrs', /\n {2}npx objc-runtime generate ifaddrs\.h --out frameworks\n$/],
])('find tells where %s is declared', (name, said) => {
  expect(project.cli(['find', name]).stdout).toMatch(said);
});

test.each(['ORNowhereAtAll', 'count:'])('find fails for %s', (name) => {
  expect(project.cli(['find', name])).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(name) });
});
