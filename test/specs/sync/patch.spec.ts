import { deepFreeze } from "../../../src/plain-data";
import { Patcher } from "../../../src/sync/patch";
import { expectEqual, isDeepEqual, show } from "../../support/equal";
import { settings } from "../../support/settings";
import { deepCopy, expectFrozen, expectShared } from "../../support/snapshots";

type Table = Map<string | number, defined>;

const SEEDS = settings.long ? 5000 : 150;
const PATCHER = new Patcher(["party", "roster", "data"]);
/** Words, their letters, the keys that give a table its identity, and whatever could be read as part of a path. */
const KEYS = [
	..."party roster data a b id userId 1 12. 0 '3:abc ' : . = + - % é 東京 kind".split(" "),
	"",
	" ",
	"\n",
	"x".rep(12),
];
const LEAVES: Array<defined> = [true, false, 0, 1, 2, -1.5, 2 ** 53, "", "a", "=a", "-a1.", "é"];

class Shuffler {
	private serial = 100;

	public constructor(private readonly random: Random) {}

	/** Any plain value. Some lists hold tables with ids, as a roster does. */
	public make(depth: number): defined {
		const roll = this.random.NextNumber();
		if (depth === 0 || roll < 0.25) return this.pick(LEAVES);
		const made: Table = new Map();
		for (const index of $range(1, this.random.NextInteger(0, 5))) {
			if (roll < 0.45) made.set(index, { userId: ++this.serial, data: this.make(depth - 1) });
			else if (roll < 0.65) made.set(index, this.make(depth - 1));
			else this.setField(made, depth);
		}
		return made;
	}

	/** Changes something in the value, in place if it can. */
	public change(value: defined, depth: number): defined {
		const roll = this.random.NextNumber();
		if (!typeIs(value, "table") || roll < 0.1) return this.make(depth);
		const [fields, list] = [value as Table, value as Array<defined>];
		if (fields.isEmpty()) return this.make(depth);
		const key = this.pick([...fields].map(([name]) => name).sort((a, b) => tostring(a) < tostring(b)));
		if (roll < 0.6 && key !== "id" && key !== "userId") {
			fields.set(key, this.change(fields.get(key)!, math.max(depth - 1, 0)));
		} else if (typeIs(key, "string")) {
			if (roll < 0.8) fields.delete(key);
			else this.setField(fields, math.max(depth, 1));
		} else {
			const item = roll < 0.85 ? list.remove(key - 1)! : this.make(1);
			if (roll > 0.72) list.insert(this.random.NextInteger(0, list.size()), item);
		}
		return value;
	}

	private setField(fields: Table, depth: number) {
		const key = this.pick(KEYS);
		fields.set(key, key === "id" || key === "userId" ? ++this.serial : this.make(depth - 1));
	}

	private pick<T extends defined>(items: ReadonlyArray<T>) {
		return items[this.random.NextInteger(0, items.size() - 1)];
	}
}

function patchOf(before: unknown, after: unknown) {
	const patch = new Array<defined>();
	PATCHER.diff(patch, "party", before, after);
	return patch;
}

export = () => {
	it(`turns any plain data into any other, frozen and sharing what has not changed, over ${SEEDS} seeds`, () => {
		for (const seed of $range(settings.seed ?? 1, settings.seed ?? SEEDS)) {
			const shuffler = new Shuffler(new Random(seed));
			let view: { party: defined } = deepFreeze({ party: shuffler.make(4) });
			for (const step of $range(1, 20)) {
				const before = view;
				let party = deepCopy(before.party);
				for (const _ of $range(0, step % 3)) party = shuffler.change(party, 4);
				const [ok, problem] = pcall(() => {
					view = PATCHER.apply(before, deepCopy(patchOf(before.party, party)));
					const reused = PATCHER.reuse(before, { party: deepCopy(party) });
					expectEqual([view.party, reused.party], [party, party]);
					expectFrozen(view);
					expectFrozen(reused);
					expectShared(before, reused);
					if (!isDeepEqual(before, view)) expectShared(before, view);
				});
				if (!ok) error(`Step ${step} of --seed=${seed}, from ${show(before.party)}: ${problem}`, 0);
			}
		}
	});

	it("has no step for equal tables, and one for each item that comes or goes", () => {
		expectEqual(patchOf({ data: [1, { a: false }] }, { data: [1, { a: false }] }), []);
		expectEqual(patchOf([1, 2, 3, 4], [1, 3, 4, 5]), ["-a2.", "+a4.", 5]);
		expectEqual(patchOf({ data: {} }, { data: { class: false } }), ["=ac'5:class", false]);
	});

	it("sends only the item that has moved, whichever way it went", () => {
		expectEqual(patchOf([1, 2, 3, 4], [2, 3, 4, 1]), ["-a1.", "+a4.", 1]);
		expectEqual(patchOf([1, 2, 3, 4], [4, 1, 2, 3]), ["+a1.", 4, "-a5."]);
	});

	it("refuses more words than it has letters", () => {
		expect(() => new Patcher(table.create(53, "word"))).to.throw("too many words");
	});
};
