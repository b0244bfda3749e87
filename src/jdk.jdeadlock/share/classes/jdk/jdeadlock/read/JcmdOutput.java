/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.util.regex.Pattern;

/**
 * Follows the lines that {@code jcmd} puts around a check. It prints each JVM's pid and a colon before it attaches,
 * then the findings or a line for their absence. Its errors go to standard error, so a failed check is just a pid.
 */
final class JcmdOutput {
    private static final Pattern HEADING = Pattern.compile("\\d{1,19}:");
    private static final String NO_FINDINGS = "Command executed successfully";
    private static final String LAUNCHER_NOTE = "Picked up ";
    private static final int LONGEST_QUOTE = 300;

    /** That of the last heading, or null in a report file or a log. */
    private String pid;
    private boolean awaitsResult;
    private boolean isLog;

    /** Takes a line without our JSON, and returns whether it is jcmd's. After a heading, other text is an error. */
    boolean take(String line) throws BadLineException {
        String text = line.strip();
        if (text.equals(NO_FINDINGS)) {
            awaitsResult = false;
            return true;
        } else if (HEADING.matcher(text).matches() && (pid != null || !isLog)) {
            requireResult();
            pid = text.substring(0, text.length() - 1);
            awaitsResult = true;
            return true;
        } else if (pid != null) {
            throw new BadLineException("the check of JVM " + pid + " failed, or was run without -format=json; jcmd"
                    + " printed: " + quote(text));
        }
        isLog |= !text.startsWith(LAUNCHER_NOTE);
        return false;
    }

    /** Notes a line of our JSON. */
    void takeResult() {
        awaitsResult = false;
    }

    static String quote(String text) {
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }

    void requireResult() throws BadLineException {
        if (awaitsResult) {
            throw new BadLineException("there is no result for JVM " + pid + ": it refused the check, or jcmd could"
                    + " not attach; jcmd gives the reason on its standard error");
        }
    }

    /** A report file may be read while it grows, but the output of a check is whole unless the check failed. */
    void refuseTorn() throws BadLineException {
        if (pid != null) {
            throw new BadLineException("the result for JVM " + pid + " is cut off; run the check again");
        }
    }
}
