/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.List;
import jdk.internal.deadlock.report.Group;

/**
 * A wait-for graph that is small enough to draw.
 *
 * @param boxes the causes, then the victims
 * @param arrows who waits for whom
 */
public record Diagram(List<Box> boxes, List<Arrow> arrows) {

    /** Threads that are drawn as one. */
    public record Box(Group group, boolean isCause) {
    }

    /** Some thread of one box waits for some thread of another, or of the same. Both are indexes of boxes. */
    public record Arrow(int from, int to) {
    }
}
