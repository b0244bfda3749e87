/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.trace;

import java.util.List;
import java.util.Set;
import jdk.jdeadlock.read.BadInputException;

/** A recorded run. It is read from its file at each call, so it takes little memory. */
public interface Trace {
    /** Hands over every event. Each call gives the same events in the same order. */
    void replay(EventSink sink) throws BadInputException;

    /** Returns the frames of a site that a replay has given, innermost first. It may be empty. */
    List<StackTraceElement> stack(int site);

    /** Returns those of its frames that were on the thread. The others are where its task came from. */
    default List<StackTraceElement> stackOnThread(int site) {
        return stack(site);
    }

    /** A thread that ends with a lock is taken to await this signal, from those who took that lock before. */
    default boolean isEndOfHolder(long signal) {
        return false;
    }

    /** Returns what to call these units and objects. It may cost as much as a replay. */
    Names names(Set<Integer> units, Set<Long> objects) throws BadInputException;

    /** Returns what a replay found missing from the file, such as the end of a killed run, as sentences. */
    List<String> gaps();
}
