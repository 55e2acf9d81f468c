/**
 * Unicode's case pairs for Latin, Greek, Cyrillic, Armenian and Georgian. Each run is `first:last`, in hexadecimal,
 * and the distance to the small letter. In a run with `/`, only every second code point is a capital.
 */
const RUNS = `
	c0:d6+32 d8:de+32 100/12e+1 132/136+1 139/147+1 14a/176+1 178-121 179/17d+1 17f-268 181+210 182/184+1 186+206
	187+1 189:18a+205 18b+1 18e+79 18f+202 190+203 191+1 193+205 194+207 196+211 197+209 198+1 19c+211 19d+213
	19f+214 1a0/1a4+1 1a6+218 1a7+1 1a9+218 1ac+1 1ae+218 1af+1 1b1:1b2+217 1b3/1b5+1 1b7+219 1b8+1 1bc+1 1c4+2
	1c5+1 1c7+2 1c8+1 1ca+2 1cb/1db+1 1de/1ee+1 1f1+2 1f2/1f4+1 1f6-97 1f7-56 1f8/21e+1 220-130 222/232+1 23a+10795
	23b+1 23d-163 23e+10792 241+1 243-195 244+69 245+71 246/24e+1 370/372+1 376+1 37f+116 386+38 388:38a+37 38c+64
	38e:38f+63 391:3a1+32 3a3:3ab+32 3c2+1 3cf+8 3d8/3ee+1 3f7+1 3f9-7 3fa+1 3fd:3ff-130 400:40f+80 410:42f+32
	460/480+1 48a/4be+1 4c0+15 4c1/4cd+1 4d0/52e+1 531:556+48 10a0:10c5+7264 1c90:1cba-3008 1cbd:1cbf-3008
	1e00/1e94+1 1e9e-7615 1ea0/1efe+1 1f08:1f0f-8 1f18:1f1d-8 1f28:1f2f-8 1f38:1f3f-8 1f48:1f4d-8 1f59/1f5f-8
	1f68:1f6f-8 1f88:1f8f-8 1f98:1f9f-8 1fa8:1faf-8 1fb8:1fb9-8 1fba:1fbb-74 1fbc-9 1fc8:1fcb-86 1fcc-9 1fd8:1fd9-8
	1fda:1fdb-100 1fe8:1fe9-8 1fea:1feb-112 1fec-7 1ff8:1ff9-128 1ffa:1ffb-126 1ffc-9 ff21:ff3a+32
`;

/**
 * Letters that a change of case can turn into others: the Turkish i, the German sharp s, and Greek vowels, which lose
 * their accent in capitals. The first is the dot that İ leaves behind when some keyboards make it small.
 */
const ALIKE = "\u{307}= İ=i ı=i ß=ss ά=α έ=ε ή=η ί=ι ό=ο ύ=υ ώ=ω ΐ=ϊ ΰ=ϋ";

let folds: Map<string, string> | undefined;

function buildFolds(): Map<string, string> {
	const built = new Map<string, string>();
	for (const [letter, folded] of ALIKE.gmatch("(%S+)=(%S*)")) built.set(letter as string, folded as string);
	for (const [first, separator, last, distance] of RUNS.gmatch("(%x+)([:/]?)(%x*)([+-]%d+)")) {
		const start = tonumber(first, 16)!;
		for (let point = start; point <= (tonumber(last, 16) ?? start); point += separator === "/" ? 2 : 1) {
			const small = utf8.char(point + tonumber(distance)!);
			built.set(utf8.char(point), built.get(small) ?? small);
		}
	}
	return built;
}

/** The text in one case, for comparing names. */
export function foldCase(text: string): string {
	const [length] = utf8.len(text);
	if (!typeIs(length, "number") || length === text.size()) return text.lower();
	return text.lower().gsub(utf8.charpattern, (folds ??= buildFolds()))[0];
}
