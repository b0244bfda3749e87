/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

/** Ints by identity, 0 at first. Identities mostly come from a counter, so neighbours share one hash entry. */
public final class IdMap {
    private static final int PAGE_SHIFT = 3;
    private static final int PAGE_MASK = (1 << PAGE_SHIFT) - 1;

    private final LongIntMap pages = new LongIntMap();
    private final IntList values = new IntList();

    public int get(long id) {
        int page = pages.get(id >>> PAGE_SHIFT);
        return page == LongIntMap.ABSENT ? 0 : values.get(slot(page, id));
    }

    public void put(long id, int value) {
        int page = pages.number(id >>> PAGE_SHIFT);
        values.growTo(page + 1 << PAGE_SHIFT, 0);
        values.set(slot(page, id), value);
    }

    private static int slot(int page, long id) {
        return page << PAGE_SHIFT | (int) id & PAGE_MASK;
    }
}
