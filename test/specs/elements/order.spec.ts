import { Elements } from "@rbxts/muster";

import { expectEqual } from "../../support/equal";

const { create, mount, unmount, useEffect, useState } = Elements;

export = () => {
	it("renders components of one depth, and runs their effects, in the order in which their state was set", () => {
		const setters = new Map<number, (count: number) => void>();
		const log = new Array<number>();
		const Row = ({ id }: { id: number }): undefined => {
			const [count, setCount] = useState(0);
			setters.set(id, setCount);
			useEffect(() => {
				if (count > 0) log.push(id);
			});
		};
		const order = [5, 2, 8, 1, 7, 3, 6, 4];
		const tree = mount(
			create(
				"Folder",
				{},
				order.map((_, index) => create(Row, { id: index + 1 })),
			),
		);
		for (const id of order) setters.get(id)!(1);
		task.wait(0.05);
		unmount(tree);
		expectEqual(log, order);
	});
};
