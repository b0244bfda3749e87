/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock;

import jdk.jdeadlock.read.BadInputException;

/** A subcommand of {@code jdeadlock}. */
interface Command {
    /** Returns the word that selects it. */
    String name();

    /** Returns its usage and options, as {@code --help} prints them. */
    String help();

    /** Does the work, and returns the exit status. */
    int run(Arguments arguments, Terminal terminal) throws BadInputException;
}
