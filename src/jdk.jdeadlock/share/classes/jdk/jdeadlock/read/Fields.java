/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The members of a JSON object, by type. A member that is null counts as absent. */
public final class Fields {
    private static final int LONGEST_QUOTE = 40;

    private final String prefix;
    private final Map<?, ?> members;

    Fields(Map<?, ?> members) {
        this("", members);
    }

    private Fields(String prefix, Map<?, ?> members) {
        this.prefix = prefix;
        this.members = members;
    }

    public static Fields parse(String json) throws BadLineException {
        return new Fields(JsonParser.parse(json));
    }

    boolean has(String name) {
        return members.get(name) != null;
    }

    public Fields object(String name) throws BadLineException {
        return new Fields(prefix + name + '.', get(name, Map.class, "an object"));
    }

    public String string(String name) throws BadLineException {
        return get(name, String.class, "a string");
    }

    public String string(String name, String otherwise) throws BadLineException {
        return has(name) ? string(name) : otherwise;
    }

    long number(String name) throws BadLineException {
        return get(name, Long.class, "a whole number");
    }

    /** Returns a duration or a size, which is 0 if it is absent or below 0. */
    long amount(String name) throws BadLineException {
        return has(name) ? Math.max(0, get(name, Number.class, "a number").longValue()) : 0;
    }

    boolean flag(String name) throws BadLineException {
        return has(name) && get(name, Boolean.class, "true or false");
    }

    public List<String> strings(String name) throws BadLineException {
        return list(name, String.class, "an array of strings");
    }

    /** Returns those elements of an array that are strings. */
    public List<String> stringsAmong(String name) throws BadLineException {
        List<?> elements = has(name) ? get(name, List.class, "an array") : List.of();
        return elements.stream().filter(String.class::isInstance).map(String.class::cast).toList();
    }

    List<Long> numbers(String name) throws BadLineException {
        return list(name, Long.class, "an array of whole numbers");
    }

    public List<Fields> objects(String name) throws BadLineException {
        List<Fields> objects = new ArrayList<>();
        for (Map<?, ?> element : list(name, Map.class, "an array of objects")) {
            objects.add(new Fields(prefix + name + '.', element));
        }
        return objects;
    }

    private <T> List<T> list(String name, Class<T> type, String description) throws BadLineException {
        List<?> elements = has(name) ? get(name, List.class, description) : List.of();
        List<T> typed = new ArrayList<>(elements.size());
        for (Object element : elements) {
            if (!type.isInstance(element)) {
                throw mustBe(name, description);
            }
            typed.add(type.cast(element));
        }
        return typed;
    }

    private <T> T get(String name, Class<T> type, String description) throws BadLineException {
        Object value = members.get(name);
        if (value == null) {
            throw new BadLineException("\"" + prefix + name + "\" is missing");
        } else if (!type.isInstance(value)) {
            throw mustBe(name, description);
        }
        return type.cast(value);
    }

    BadLineException mustBe(String name, String description) {
        Object value = members.get(name);
        String found = "";
        if (value instanceof String text) {
            String quote = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
            found = ", not \"" + quote + '"';
        } else if (value instanceof Number || value instanceof Boolean) {
            found = ", not " + value;
        }
        return new BadLineException("\"" + prefix + name + "\" must be " + description + found);
    }
}
