/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.delivery;

/** The pattern of a {@code frame:} rule, in any of the ways in which people and tools name a method or a class. */
final class FramePattern {
    /** With dots, and without a module or a source file. */
    private final String pattern;
    private final boolean hasStar;

    FramePattern(String text) {
        pattern = withDots(withoutModule(withoutLead(withoutSource(text))));
        hasStar = pattern.indexOf('*') >= 0;
    }

    /** Drops what a report puts before a frame: {@code Stack: -> at}, {@code started at}. */
    private static String withoutLead(String text) {
        String spaced = ' ' + text.replace('\t', ' ');
        int at = spaced.lastIndexOf(" at ");
        String rest = at < 0 ? spaced.strip() : spaced.substring(at + " at ".length());
        return rest.startsWith("->") ? rest.substring(2) : rest;
    }

    private static String withoutSource(String text) {
        int source = text.indexOf('(');
        return source < 0 ? text : text.substring(0, source);
    }

    /** Tells the slashes of {@code app//a.B} and {@code java.base/a.B} from those of {@code a/b/C}. */
    private static String withoutModule(String text) {
        int last = text.lastIndexOf('/');
        String tail = text.substring(last + 1).strip();
        if (last < 0 || (tail.indexOf('.') > 0 && !Character.isUpperCase(tail.charAt(0)))) {
            return tail;
        }
        int start = text.contains("//") ? text.indexOf("//") + 2 : 0;
        for (int i = start; i < last; i++) {
            if (text.charAt(i) == '.' || text.charAt(i) == '@') {
                start = text.indexOf('/', i) + 1;
            }
        }
        return text.substring(start).strip();
    }

    private static String withDots(String text) {
        String dotted = text.replace("::", ".").replace('#', '.').replace('/', '.');
        return dotted.endsWith(".new") ? dotted.substring(0, dotted.length() - "new".length()) + "<init>" : dotted;
    }

    boolean isEmpty() {
        return pattern.isEmpty();
    }

    /** Returns why no Java frame can match, or null. Other languages allow more in their names. */
    String doubt() {
        if (pattern.contains("$$Lambda")) {
            return "reports have no such frame; name the method that the lambda calls";
        }
        boolean isName = !pattern.startsWith(".") && !pattern.endsWith(".") && !pattern.endsWith(".java")
                && !pattern.contains("..");
        for (int i = 0; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            isName &= Character.isJavaIdentifierPart(c) || Character.isSurrogate(c) || ".*<>-".indexOf(c) >= 0;
        }
        return isName ? null : "not the name of a Java class or method; write package.Class.method";
    }

    boolean matches(StackTraceElement frame) {
        String type = frame.getClassName();
        String method = type + '.' + frame.getMethodName();
        int simple = type.lastIndexOf('.') + 1;
        if (!hasStar) {
            return endsWithPattern(method) || endsWithPattern(type)
                    || (simple == pattern.length() + 1 && type.startsWith(pattern));
        }
        return Wildcards.matches(pattern, method) || Wildcards.matches(pattern, type)
                || (Character.isUpperCase(pattern.charAt(0)) && (Wildcards.matches(pattern, method.substring(simple))
                        || Wildcards.matches(pattern, type.substring(simple))));
    }

    /** A pattern may leave out the package and outer classes, and may have dots where the VM has {@code $}. */
    private boolean endsWithPattern(String name) {
        return ('.' + name.replace('$', '.')).endsWith('.' + pattern.replace('$', '.'));
    }
}
