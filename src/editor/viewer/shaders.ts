import { channels, DIVERGING, PASS_FAIL } from './colour-scale';

/** How the shader colours a layer. */
export const PAINT = { plain: 0, own: 1, relief: 2, scale: 3, pass: 4, zebra: 5, light: 6 };
export const KIND = { points: 0, mesh: 1, lines: 2 };

const RELIEF = ['#27477f', '#2f7fa6', '#4fae9b', '#b5c77a', '#f0d9a0'];

const palette = (name: string, colours: readonly string[]): string =>
  `const vec3 ${name}[${colours.length}] = vec3[](${colours.map((colour) => `vec3(${channels(colour).join()})`).join()});`;

// One program draws everything, so that the only wait for the compiler is at the start.
export const VERTEX_SHADER = `
uniform mat4 modelViewMatrix, projectionMatrix;
uniform mat3 normalMatrix;
uniform vec4 cut, relief;
uniform float pointSize, lift;
in vec3 position, direction, tint;
in float value;
out vec3 vPlace, vNormal, vTint;
out float vValue, vCut, vRelief;

void main() {
  vec4 place = modelViewMatrix * vec4(position, 1.0);
  vPlace = place.xyz;
  vNormal = normalMatrix * direction;
  vTint = tint;
  vValue = value;
  vCut = dot(cut, vec4(position, 1.0));
  vRelief = dot(relief, vec4(position, 1.0));
  gl_Position = projectionMatrix * (place + vec4(0.0, 0.0, lift, 0.0));
  gl_PointSize = pointSize;
}`;

export const FRAGMENT_SHADER = `
precision highp float;
uniform int kind, paint;
uniform bool hasNormals, isLit;
uniform vec3 colour;
uniform float limit, opacity;
in vec3 vPlace, vNormal, vTint;
in float vValue, vCut, vRelief;
out vec4 result;
${palette('DIVERGING', DIVERGING)}
${palette('PASS_FAIL', PASS_FAIL)}
${palette('RELIEF', RELIEF)}

vec3 along(vec3 stops[5], float share) {
  float place = 4.0 * clamp(share, 0.0, 0.9999);
  return mix(stops[int(place)], stops[int(place) + 1], fract(place));
}

void main() {
  vec3 normal = normalize(hasNormals ? vNormal : cross(dFdx(vPlace), dFdy(vPlace)));
  if (normal.z < 0.0) normal = -normal;
  float stripe = 7.0 * acos(clamp(reflect(vec3(0.0, 0.0, -1.0), normal).x, -1.0, 1.0));
  float blur = fwidth(stripe);
  if (vCut > 0.0 || (kind == ${KIND.points} && distance(gl_PointCoord, vec2(0.5)) > 0.56)) discard;

  vec3 base = colour;
  bool hasValue = abs(vValue) < 1e37;
  if (paint == ${PAINT.own}) base = vTint;
  if (paint == ${PAINT.relief}) base = along(RELIEF, vRelief);
  if (paint == ${PAINT.scale} && hasValue) base = along(DIVERGING, 0.5 + 0.5 * vValue / limit);
  if (paint == ${PAINT.pass} && hasValue) base = PASS_FAIL[abs(vValue) <= limit ? 1 : vValue < 0.0 ? 0 : 2];
  if (paint == ${PAINT.zebra}) base = vec3(mix(0.12, 0.97, smoothstep(-1.0, 1.0, sin(3.0 * stripe) / (3.0 * blur + 1e-4))));
  if (paint == ${PAINT.light}) base = vec3(1.0);
  if (isLit) {
    float key = max(0.0, dot(normal, normalize(vec3(-0.68, 0.52, 0.5))));
    float sheen = pow(max(0.0, dot(normal, normalize(vec3(-0.3, 0.33, 0.9)))), 28.0);
    vec3 light = vec3(0.25, 0.3, 0.38) + 0.2 * normal.z + key * vec3(0.72, 0.62, 0.46);
    base = paint == ${PAINT.plain} ? base * light + 0.07 * sheen : base * min(mix(light, vec3(1.0), 0.4), 1.0);
  }
  result = vec4(base, opacity);
}`;
