/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

/**
 * Hashes of 64 bits, which stand in for values too large to keep. Among a million different values, the chance that
 * any two are taken for the same is 1 in 37 million.
 */
final class Hash {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private Hash() {
    }

    static long of(long first, long second) {
        return mix(mix(first) + second);
    }

    static long of(long first, String second) {
        long hash = mix(first);
        for (int i = 0; second != null && i < second.length(); i++) {
            hash = Long.rotateLeft((hash ^ second.charAt(i)) * GOLDEN_RATIO, 29);
        }
        return mix(hash);
    }

    /** The output function of SplitMix64. */
    static long mix(long value) {
        long bits = value + GOLDEN_RATIO;
        bits = (bits ^ bits >>> 30) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
        return bits ^ bits >>> 31;
    }
}
