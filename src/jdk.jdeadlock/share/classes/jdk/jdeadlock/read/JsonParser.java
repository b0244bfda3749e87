/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Parses a line that holds one JSON object. A value becomes a {@code Map}, {@code List}, {@code String},
 * {@code Boolean}, {@code Long} or null, or a {@code Double} if it is a number that no {@code Long} holds.
 */
final class JsonParser {
    private static final int DEEPEST = 32;
    private static final int LONGEST_NUMBER = 400;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    private final String text;
    private int position;

    private JsonParser(String text) {
        this.text = text;
    }

    static Map<String, Object> parse(String line) throws BadLineException {
        JsonParser parser = new JsonParser(line);
        if (parser.peek() != '{') {
            throw new BadLineException("not a JSON object");
        }
        Map<String, Object> object = parser.object(1);
        if (parser.skipSpace()) {
            throw parser.expected("the end of the line");
        }
        return object;
    }

    /** Parses the object that the text starts with, and ignores the rest. */
    static Map<String, Object> parseFirst(String text) throws BadLineException {
        return new JsonParser(text).object(1);
    }

    private Object value(int depth) throws BadLineException {
        return switch (peek()) {
            case '{' -> object(deeper(depth));
            case '[' -> array(deeper(depth));
            case '"' -> string();
            case 't' -> literal("true", Boolean.TRUE);
            case 'f' -> literal("false", Boolean.FALSE);
            case 'n' -> literal("null", null);
            default -> number();
        };
    }

    private static int deeper(int depth) throws BadLineException {
        if (depth == DEEPEST) {
            throw new BadLineException("the line is nested more than " + DEEPEST + " levels deep");
        }
        return depth + 1;
    }

    private Map<String, Object> object(int depth) throws BadLineException {
        Map<String, Object> members = new HashMap<>();
        position++;
        if (!take('}')) {
            do {
                String name = string();
                require(':', "':'");
                members.put(name, value(depth));
            } while (take(','));
            require('}', "',' or '}'");
        }
        return members;
    }

    private List<Object> array(int depth) throws BadLineException {
        List<Object> elements = new ArrayList<>();
        position++;
        if (!take(']')) {
            do {
                elements.add(value(depth));
            } while (take(','));
            require(']', "',' or ']'");
        }
        return elements;
    }

    private String string() throws BadLineException {
        require('"', "a string");
        StringBuilder unescaped = null;
        int start = position;
        for (char c = next(); c != '"'; c = next()) {
            if (c == '\\') {
                unescaped = unescaped == null ? new StringBuilder() : unescaped;
                unescaped.append(text, start, position - 1).append(escape());
                start = position;
            }
        }
        String rest = text.substring(start, position - 1);
        return unescaped == null ? rest : unescaped.append(rest).toString();
    }

    private char escape() throws BadLineException {
        char c = next();
        if (c != 'u') {
            int index = "\"\\/bfnrt".indexOf(c);
            if (index < 0) {
                position--;
                throw expected("an escape sequence");
            }
            return "\"\\/\b\f\n\r\t".charAt(index);
        }
        for (int i = 0; i < 4; i++) {
            if (!HexFormat.isHexDigit(next())) {
                position--;
                throw expected("a hexadecimal digit");
            }
        }
        return (char) HexFormat.fromHexDigits(text, position - 4, position);
    }

    private Object literal(String word, Object value) throws BadLineException {
        int start = position;
        for (int i = 0; i < word.length(); i++) {
            if (next() != word.charAt(i)) {
                position = start;
                throw expected("a value");
            }
        }
        return value;
    }

    private Object number() throws BadLineException {
        int start = position;
        boolean plain = true;
        for (char c = next(); isDigit(c) || "+-.eE".indexOf(c) >= 0; c = next()) {
            plain &= isDigit(c);
        }
        String digits = text.substring(start, --position);
        if (digits.length() > LONGEST_NUMBER || (plain ? digits.isEmpty() : !NUMBER.matcher(digits).matches())) {
            position = start;
            throw expected("a value");
        }
        try {
            return Long.valueOf(digits);
        } catch (NumberFormatException notALong) {
            return Double.valueOf(digits);
        }
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private void require(char c, String description) throws BadLineException {
        if (!take(c)) {
            throw expected(description);
        }
    }

    private boolean take(char c) throws BadLineException {
        boolean found = peek() == c;
        position += found ? 1 : 0;
        return found;
    }

    /** Returns the next character that is not a space, and leaves it unread. */
    private char peek() throws BadLineException {
        if (!skipSpace()) {
            throw cutOff();
        }
        return text.charAt(position);
    }

    /** Returns whether anything follows the space. */
    private boolean skipSpace() {
        while (position < text.length() && " \t\r\n".indexOf(text.charAt(position)) >= 0) {
            position++;
        }
        return position < text.length();
    }

    private char next() throws BadLineException {
        if (position == text.length()) {
            throw cutOff();
        }
        return text.charAt(position++);
    }

    private static BadLineException cutOff() {
        return new BadLineException("the text ends inside its JSON object");
    }

    private BadLineException expected(String what) {
        return new BadLineException("bad JSON at column " + (position + 1) + ": expected " + what);
    }
}
