/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A strict JSON parser. Values are maps, lists, strings, longs, doubles, booleans and null. */
public final class Json {
    private static final String NUMBER = "-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?";

    private final String text;
    private int position;

    private Json(String text) {
        this.text = text;
    }

    /** Parses one value, and throws {@link IllegalArgumentException} if the text is anything else. */
    public static Object parse(String text) {
        Json parser = new Json(text);
        Object value = parser.value();
        parser.skipSpace();
        if (parser.position != text.length()) {
            throw parser.error("text after the value");
        }
        return value;
    }

    private Object value() {
        if (accept("{")) {
            return object();
        } else if (accept("[")) {
            return array();
        } else if (accept("\"")) {
            return string();
        } else if (accept("true")) {
            return true;
        } else if (accept("false")) {
            return false;
        }
        return accept("null") ? null : number();
    }

    private Map<String, Object> object() {
        Map<String, Object> members = new LinkedHashMap<>();
        if (!accept("}")) {
            do {
                expect("\"");
                String key = string();
                if (members.containsKey(key)) {
                    throw error("a second \"" + key + "\"");
                }
                expect(":");
                members.put(key, value());
            } while (accept(","));
            expect("}");
        }
        return members;
    }

    private List<Object> array() {
        List<Object> elements = new ArrayList<>();
        if (!accept("]")) {
            do {
                elements.add(value());
            } while (accept(","));
            expect("]");
        }
        return elements;
    }

    private String string() {
        StringBuilder result = new StringBuilder();
        for (char c = next(); c != '"'; c = next()) {
            if (c < ' ') {
                throw error("a control character");
            }
            result.append(c == '\\' ? escape() : c);
        }
        return result.toString();
    }

    private char escape() {
        char c = next();
        if (c == 'u') {
            return (char) Integer.parseInt(new String(new char[] {next(), next(), next(), next()}), 16);
        }
        int index = "\"\\/bfnrt".indexOf(c);
        if (index < 0) {
            throw error("an unknown escape");
        }
        return "\"\\/\b\f\n\r\t".charAt(index);
    }

    private Number number() {
        int start = position;
        while (position < text.length() && "+-.eE0123456789".indexOf(text.charAt(position)) >= 0) {
            position++;
        }
        String digits = text.substring(start, position);
        if (!digits.matches(NUMBER)) {
            throw error("no value");
        }
        return digits.matches("-?[0-9]+") ? (Number) Long.valueOf(digits) : (Number) Double.valueOf(digits);
    }

    private char next() {
        if (position == text.length()) {
            throw error("an open string");
        }
        return text.charAt(position++);
    }

    private boolean accept(String token) {
        skipSpace();
        boolean found = text.startsWith(token, position);
        position += found ? token.length() : 0;
        return found;
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw error("no " + token);
        }
    }

    private void skipSpace() {
        while (position < text.length() && " \t\r\n".indexOf(text.charAt(position)) >= 0) {
            position++;
        }
    }

    private IllegalArgumentException error(String what) {
        return new IllegalArgumentException(what + " at offset " + position + " of " + text);
    }
}
