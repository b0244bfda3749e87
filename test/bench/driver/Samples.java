/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The samples of one comparison, by side, metric and round. */
final class Samples<S> {
    private record Key(Object side, String metric) {
    }

    private final Map<Key, Map<Integer, List<Double>>> values = new HashMap<>();

    void add(S side, String metric, int round, double value) {
        values.computeIfAbsent(new Key(side, metric), key -> new TreeMap<>())
                .computeIfAbsent(round, key -> new ArrayList<>()).add(value);
    }

    boolean has(S side, String metric) {
        return values.containsKey(new Key(side, metric));
    }

    Series get(S side, String metric) {
        return new Series(List.copyOf(values.get(new Key(side, metric)).values()));
    }
}
