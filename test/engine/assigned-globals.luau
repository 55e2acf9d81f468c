-- Finds the globals that a chunk assigns. Only its bytecode tells a global from a local without parsing the source.
local BYTECODE_VERSION = 6
local SETGLOBAL = 8

-- The opcodes that are followed by a second word.
local HAS_AUX = {}
for _, opcode in { 7, 8, 12, 15, 16, 20, 27, 28, 29, 30, 31, 32, 53, 55, 58, 60, 66, 74, 75, 77, 78, 79, 80 } do
	HAS_AUX[opcode] = true
end

local STRING, TABLE, CLOSURE = 3, 5, 6
-- The sizes of the other kinds of constant: nil, boolean, number, import and vector.
local CONSTANT_BYTES = { [0] = 0, [1] = 1, [2] = 8, [4] = 4, [7] = 16 }

return function(bytecode)
	local bytes = buffer.fromstring(bytecode)
	local offset = 0

	local function skip(count)
		offset += count
	end
	local function readByte()
		offset += 1
		return buffer.readu8(bytes, offset - 1)
	end
	local function readNumber()
		local byte = readByte()
		return if byte < 128 then byte else byte - 128 + 128 * readNumber()
	end
	local function skipNumbers(count)
		for _ = 1, count do
			readNumber()
		end
	end

	assert(readByte() == BYTECODE_VERSION, "This Lune has a bytecode format that assigned-globals.luau does not know")
	skip(1)
	local strings = {}
	for index = 1, readNumber() do
		local length = readNumber()
		strings[index] = buffer.readstring(bytes, offset, length)
		skip(length)
	end
	-- The names of userdata types.
	while readByte() ~= 0 do
		readNumber()
	end

	local names = {}
	for _ = 1, readNumber() do
		-- A function: its header and types, its code, its constants, its inner functions, and its lines.
		skip(5)
		skip(readNumber())

		local words = readNumber()
		local codeEnd = offset + 4 * words
		local assigned = {}
		while offset < codeEnd do
			local opcode = buffer.readu8(bytes, offset)
			if opcode == SETGLOBAL then
				assigned[buffer.readu32(bytes, offset + 4)] = true
			end
			offset += if HAS_AUX[opcode] then 8 else 4
		end

		for index = 0, readNumber() - 1 do
			local kind = readByte()
			if kind == STRING then
				local text = strings[readNumber()]
				if assigned[index] and not table.find(names, text) then
					table.insert(names, text)
				end
			elseif kind == TABLE then
				skipNumbers(readNumber())
			elseif kind == CLOSURE then
				readNumber()
			else
				skip(CONSTANT_BYTES[kind])
			end
		end

		skipNumbers(readNumber() + 2)
		if readByte() ~= 0 then
			skip(words + 4 * (bit32.rshift(words - 1, readByte()) + 1))
		end
		assert(readByte() == 0, "The bytecode holds the names of its locals")
	end
	return names
end
