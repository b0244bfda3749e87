/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

import java.util.Arrays;
import jdk.jdeadlock.util.LongIntMap;

/**
 * Numbers the objects of a dump in the order of their addresses, and finds their records, in about five bytes an
 * object. An id is a bit in a page of a bitmap, and its number is the count of the bits before it.
 *
 * <p>All ids are {@linkplain #add added}, then the index is {@linkplain #seal sealed}, and then they are
 * {@linkplain #place placed}.
 */
final class ObjectIndex {
    static final int ABSENT = -1;
    static final int MOST_OBJECTS = Integer.MAX_VALUE - 16;
    static final long LARGEST_FILE = 1L << 40;

    private static final int LOG_ALIGNMENT = 3;
    private static final int LOG_WORD_SPAN = LOG_ALIGNMENT + 6;
    private static final int LOG_PAGE_SPAN = 16;
    private static final int PAGE_WORDS = 1 << (LOG_PAGE_SPAN - LOG_WORD_SPAN);

    private final LongIntMap pages = new LongIntMap();
    private long lastPage = -1;
    private int lastStart;
    private long[] words = new long[PAGE_WORDS];
    private int[] ranks;
    private int size;

    private int[] lowPositions;
    private byte[] highPositions;

    int size() {
        return size;
    }

    /** Returns false if the id cannot be an address, or has been added before. */
    boolean add(long id) {
        if (id == 0 || !isAligned(id)) {
            return false;
        }
        int word = wordOf(id);
        if (word == ABSENT) {
            if ((pages.number(id >>> LOG_PAGE_SPAN) + 1L) * PAGE_WORDS > words.length) {
                words = Arrays.copyOf(words, Math.multiplyExact(words.length, 2));
            }
            word = wordOf(id);
        }
        long before = words[word];
        words[word] |= bitOf(id);
        size++;
        return words[word] != before;
    }

    void seal() {
        ranks = new int[pages.size() * PAGE_WORDS];
        for (int word = 1; word < ranks.length; word++) {
            ranks[word] = ranks[word - 1] + Long.bitCount(words[word - 1]);
        }
        lowPositions = new int[size];
        highPositions = new byte[size];
    }

    /** Notes where the object's record starts, and returns its number. */
    int place(long id, long position) {
        int number = numberOf(id);
        lowPositions[number] = (int) position;
        highPositions[number] = (byte) (position >>> Integer.SIZE);
        return number;
    }

    /** Returns {@link #ABSENT} for null, and for an object that the dump lacks. */
    int numberOf(long id) {
        int word = id == 0 || !isAligned(id) ? ABSENT : wordOf(id);
        if (word == ABSENT || (words[word] & bitOf(id)) == 0) {
            return ABSENT;
        }
        return ranks[word] + Long.bitCount(words[word] & (bitOf(id) - 1));
    }

    long positionOf(int number) {
        return Byte.toUnsignedLong(highPositions[number]) << Integer.SIZE
                | Integer.toUnsignedLong(lowPositions[number]);
    }

    private static boolean isAligned(long id) {
        return Long.numberOfTrailingZeros(id) >= LOG_ALIGNMENT;
    }

    private static long bitOf(long id) {
        return 1L << (id >>> LOG_ALIGNMENT);
    }

    private int wordOf(long id) {
        if (id >>> LOG_PAGE_SPAN != lastPage) {
            int page = pages.get(id >>> LOG_PAGE_SPAN);
            if (page == LongIntMap.ABSENT) {
                return ABSENT;
            }
            lastPage = id >>> LOG_PAGE_SPAN;
            lastStart = page * PAGE_WORDS;
        }
        return lastStart + ((int) (id >>> LOG_WORD_SPAN) & (PAGE_WORDS - 1));
    }
}
