/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.report;

import java.util.List;
import jdk.internal.deadlock.report.Finding.ThreadId;

/** Names, amounts and times as reports write them, the same in every locale. */
public final class Words {
    private static final int LONGEST_NAME = 200;
    private static final int MOST_NAMES = 4;
    private static final long DAY = 86_400_000;

    private Words() {
    }

    /** Returns the thread's name in quotes, cut short if it is very long. */
    public static String quoted(ThreadId thread) {
        String name = thread.name();
        if (name.isEmpty()) {
            return "#" + thread.id();
        } else if (name.length() > LONGEST_NAME) {
            name = name.substring(0, name.offsetByCodePoints(LONGEST_NAME + 1, -1)) + "...";
        }
        return '"' + name + '"';
    }

    /** Returns {@code "a", "b" and "c"}, with a count in place of the end of a long list. */
    public static String names(List<ThreadId> threads) {
        return names(threads, threads.size());
    }

    /** Does the same for {@code count} threads, of which the list may have only the first. */
    static String names(List<ThreadId> threads, int count) {
        int shown = Math.min(threads.size(), count <= MOST_NAMES ? count : MOST_NAMES - 1);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < shown; i++) {
            text.append(i == 0 ? "" : i == count - 1 ? " and " : ", ").append(quoted(threads.get(i)));
        }
        if (shown < count) {
            text.append(" and ").append(number(count - shown)).append(" more");
        }
        return text.toString();
    }

    /** Returns {@code a CountDownLatch} or {@code an org.shop.Order}. */
    public static String withArticle(String className) {
        boolean familiar = className.startsWith("java.util.concurrent.") || className.startsWith("java.lang.");
        String name = familiar ? className.substring(className.lastIndexOf('.') + 1) : className;
        return ("AEIOaeio".indexOf(name.charAt(0)) < 0 ? "a " : "an ") + name;
    }

    /** Returns {@code 1 thread} or {@code 5,000 threads}. */
    public static String count(long count, String noun) {
        return number(count) + ' ' + noun + (count == 1 ? "" : "s");
    }

    /** Returns {@code 5,000}. */
    public static String number(long value) {
        return value < 1000 ? Long.toString(value) : number(value / 1000) + ',' + padded(value % 1000, 3);
    }

    /** Returns {@code 4.8 s} or {@code 2 h 5 min}. */
    public static String duration(long millis) {
        long seconds = millis / 1000;
        if (seconds == 0) {
            return millis + " ms";
        } else if (seconds < 60) {
            return seconds + "." + millis % 1000 / 100 + " s";
        } else if (seconds < 3600) {
            return seconds / 60 + " min " + seconds % 60 + " s";
        } else if (millis < DAY) {
            return seconds / 3600 + " h " + seconds / 60 % 60 + " min";
        }
        return millis / DAY + " d " + seconds / 3600 % 24 + " h";
    }

    /** Returns {@code 64.0 KiB}. */
    public static String size(long bytes) {
        if (bytes < 1024) {
            return count(bytes, "byte");
        }
        int power = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
        long tenths = (bytes >> 10 * (power - 1)) * 10 / 1024;
        return tenths / 10 + "." + tenths % 10 + ' ' + "KMGTPE".charAt(power - 1) + "iB";
    }

    /** Returns milliseconds since 1970 as {@code 2026-12-18T10:00:00.123Z}. */
    public static String timestamp(long time) {
        long millis = Math.max(time, 0) % DAY;
        long days = Math.max(time, 0) / DAY;
        int year = 1970;
        while (days >= 337 + daysIn(year, 2)) {
            days -= 337 + daysIn(year++, 2);
        }
        int month = 1;
        while (days >= daysIn(year, month)) {
            days -= daysIn(year, month++);
        }
        return year + "-" + padded(month, 2) + '-' + padded(days + 1, 2) + 'T' + padded(millis / 3_600_000, 2) + ':'
                + padded(millis / 60_000 % 60, 2) + ':' + padded(millis / 1000 % 60, 2) + '.'
                + padded(millis % 1000, 3) + 'Z';
    }

    private static int daysIn(int year, int month) {
        return switch (month) {
            case 2 -> year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
            case 4, 6, 9, 11 -> 30;
            default -> 31;
        };
    }

    private static String padded(long value, int width) {
        String digits = Long.toString(value);
        return "0".repeat(width - digits.length()) + digits;
    }
}
