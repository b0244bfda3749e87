/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.jdeadlock.predict.util.IntList;

/** A directed graph whose nodes are small numbers. */
final class Graph {
    private static final int END = -1;
    private static final int DONE = Integer.MAX_VALUE;

    private final IntList firstEdge = new IntList();
    private final IntList nextEdge = new IntList();
    private final IntList target = new IntList();

    void add(int from, int to) {
        firstEdge.growTo(Math.max(from, to) + 1, END);
        nextEdge.add(firstEdge.get(from));
        firstEdge.set(from, target.add(to));
    }

    int[] successors(int node) {
        var result = new IntList();
        for (int edge = node < firstEdge.size() ? firstEdge.get(node) : END; edge != END; edge = nextEdge.get(edge)) {
            result.add(target.get(edge));
        }
        return result.toArray();
    }

    /** Returns the strongly connected components that have a cycle, each with its nodes in ascending order. */
    List<int[]> cycles() {
        var result = new ArrayList<int[]>();
        int[] cursor = firstEdge.toArray();
        // Tarjan's algorithm. A node's number is its place on the stack, from 1.
        int[] number = new int[cursor.length];
        int[] low = new int[cursor.length];
        var stack = new IntList();
        var path = new IntList();
        for (int root = 0; root < cursor.length; root++) {
            if (number[root] == 0) {
                path.add(root);
            }
            while (!path.isEmpty()) {
                int node = path.get(path.size() - 1);
                if (number[node] == 0) {
                    number[node] = stack.add(node) + 1;
                    low[node] = number[node];
                }
                if (cursor[node] != END) {
                    int next = target.get(cursor[node]);
                    if (number[next] == 0) {
                        path.add(next);
                    } else {
                        low[node] = Math.min(low[node], low[next]);
                        cursor[node] = nextEdge.get(cursor[node]);
                    }
                    continue;
                }
                path.removeLast();
                if (low[node] == number[node]) {
                    int[] component = new int[stack.size() - number[node] + 1];
                    for (int i = 0; i < component.length; i++) {
                        component[i] = stack.removeLast();
                        low[component[i]] = DONE;
                    }
                    if (component.length > 1 || Arrays.stream(successors(node)).anyMatch(next -> next == node)) {
                        Arrays.sort(component);
                        result.add(component);
                    }
                }
            }
        }
        return result;
    }
}
