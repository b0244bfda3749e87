/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace.foreign;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the names of one kind in STD. The usual name, such as {@code L34} or {@code 34}, stands for its own number
 * and takes no memory. Any other is kept in a table.
 */
final class Symbols {
    private static final int MOST_DIGITS = 9;
    private static final int FIRST_IN_TABLE = 1_000_000_000;

    private final String prefix;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    /** The prefix is one letter, or empty. */
    Symbols(String prefix) {
        this.prefix = prefix;
    }

    /** Returns the number of the name in this part of a line, which is not empty. */
    int number(byte[] line, int from, int to) {
        int first = !prefix.isEmpty() && line[from] == prefix.charAt(0) ? from + 1 : from;
        int number = 0;
        int i = first;
        for (; i < to && i - first < MOST_DIGITS && line[i] >= '0' && line[i] <= '9'; i++) {
            number = number * 10 + line[i] - '0';
        }
        if (i == to && i > first && (line[first] != '0' || i == first + 1)) {
            return number;
        }
        return numbers.computeIfAbsent(new String(line, from, to - from, StandardCharsets.UTF_8), name -> {
            names.add(name);
            return FIRST_IN_TABLE + names.size() - 1;
        });
    }

    String name(long number) {
        long index = number - FIRST_IN_TABLE;
        return index >= 0 && index < names.size() ? names.get((int) index) : prefix + number;
    }
}
