/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Resumption;

/** Findings that can be gone through twice. Each has a number, which in a file is that of its line. */
public interface Findings {
    /** Returns the name of the file that they come from. */
    String name();

    void readAll(ObjIntConsumer<Finding> findings, Consumer<Resumption> resumptions, Consumer<String> warnings)
            throws BadInputException;

    /** Returns the findings with the given numbers. If a file has been replaced, some may be missing or different. */
    Map<Integer, Finding> readAgain(Set<Integer> numbers) throws BadInputException;

    /** For when no finding is of a stuck thread: fails if one that was left out may have been. */
    default void requireWhole() throws BadInputException {
    }

    /** Findings in memory. */
    record Listed(String name, List<Finding> list, List<String> remarks) implements Findings {
        @Override
        public void readAll(ObjIntConsumer<Finding> findings, Consumer<Resumption> resumptions,
                Consumer<String> warnings) {
            for (int i = 0; i < list.size(); i++) {
                findings.accept(list.get(i), i);
            }
            remarks.forEach(warnings);
        }

        @Override
        public Map<Integer, Finding> readAgain(Set<Integer> numbers) {
            return numbers.stream().collect(Collectors.toMap(number -> number, list::get));
        }
    }
}
