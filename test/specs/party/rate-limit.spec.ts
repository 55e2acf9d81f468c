import { RateLimit } from "../../../src/party/rules/rate-limit";
import { expectEqual } from "../../support/equal";

export = () => {
	it("allows so many uses in any span, and does not count those that it refuses", () => {
		const limit = new RateLimit(2, 10);
		expectEqual(
			[0, 9, 9.5, 10, 18, 19, 19].map((time) => limit.take(time)),
			[true, true, false, true, false, true, false],
		);
		expect(limit.freeAt()).to.equal(20);
	});
};
