import { checksum, join, pack } from './bytes';

const physical = (position) => position + 4 * Math.floor(position / 1020);

export const floatField = (name, values, precision = 'double') => ({
  xml: `<${name} type="Float" precision="${precision}"/>`,
  bytes: pack(precision === 'single' ? 'f32' : 'f64', values),
  count: values.length,
});

export function integerField(name, values, minimum, maximum, scaling = '') {
  const bits = minimum === maximum ? 0 : (BigInt(maximum) - BigInt(minimum)).toString(2).length;
  let stream = values.reduceRight((all, value) => (all << BigInt(bits)) | (BigInt(value) - BigInt(minimum)), 0n);
  const bytes = Buffer.alloc(Math.ceil((bits * values.length) / 8));
  for (let at = 0; at < bytes.length; at++, stream >>= 8n) bytes[at] = Number(stream & 255n);
  const type = scaling ? 'ScaledInteger' : 'Integer';
  return {
    xml: `<${name} type="${type}" minimum="${minimum}" maximum="${maximum}" ${scaling}/>`,
    bytes,
    count: values.length,
  };
}

export const cartesianFields = (points) =>
  [...'XYZ'].map((axis, i) =>
    floatField(
      `cartesian${axis}`,
      points.map((point) => point[i]),
    ),
  );

/** Streams are cut into pieces of `pieceBytes`, in the middle of values, with an empty packet first. */
function sectionOf(fields, position, pieceBytes) {
  const packets = [Buffer.of(2, 0, 3, 0)];
  for (let at = 0; fields.some(({ bytes }) => at < bytes.length); at += pieceBytes) {
    const pieces = fields.map(({ bytes }) => bytes.subarray(at, at + pieceBytes));
    const body = join(pack('u16', [pieces.length, ...pieces.map((piece) => piece.length)]), pieces);
    const padding = Buffer.alloc(-body.length & 3);
    packets.push(join(Buffer.of(1, 0), pack('u16', [body.length + padding.length + 3]), body, padding));
  }
  return join(pack('u64', [1, 32 + join(packets).length, physical(position + 32), 0]), packets);
}

/** `tamper` changes the content before the checksums are taken. */
export function makeE57(scans, { pieceBytes = 13, metadata = '', tamper = (content) => content } = {}) {
  let content = Buffer.alloc(48);
  const entries = scans.map(({ fields, xml = '', count = fields[0].count }) => {
    const offset = physical(content.length);
    content = join(content, sectionOf(fields, content.length, pieceBytes));
    const prototype = `<prototype type="Structure">${fields.map((field) => field.xml).join('')}</prototype>`;
    const points = `<points type="CompressedVector" fileOffset="${offset}" recordCount="${count}">${prototype}</points>`;
    return `<vectorChild type="Structure"><name><![CDATA[a <scan>]]></name>${xml}${points}</vectorChild>`;
  });
  const xml = `<?xml version="1.0"?>\n<e57Root><coordinateMetadata>${metadata}</coordinateMetadata><data3D>${entries.join('\n')}</data3D></e57Root>`;
  const pages = Math.ceil((content.length + xml.length) / 1020);
  content.set(
    join('ASTM-E57', pack('u32', [1, 0]), pack('u64', [1024 * pages, physical(content.length), xml.length, 1024])),
  );
  const whole = join(tamper(join(content, xml)), Buffer.alloc(1020 * pages));
  const page = (index) => whole.subarray(1020 * index, 1020 * (index + 1));
  return join(Array.from({ length: pages }, (_, i) => [page(i), pack('u32', [checksum(page(i), 0x82f63b78)], false)]));
}
