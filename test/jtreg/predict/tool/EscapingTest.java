/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary The names in a trace stay text in every format
 * @library /lib
 * @build standstill.* Bank
 * @run main EscapingTest
 */

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import standstill.Json;
import standstill.Run;

public class EscapingTest {
    public static void main(String[] args) throws Exception {
        Path recorded = Bank.record("hostile");
        staysText(recorded, 2);
        Run json = Run.predict(1, "--format", "json", recorded);
        Map<?, ?> last = (Map<?, ?>) Json.parse(json.out().lines().toList().get(1));
        Map<?, ?> party = (Map<?, ?>) ((List<?>) last.get("parties")).get(0);
        json.check(((Map<?, ?>) party.get("thread")).get("name").equals(Bank.HOSTILE_NAME), "the name unchanged");

        // STD also names its locks and locations.
        String name = Bank.HOSTILE_NAME.replaceAll("[\n\ud800]", "");
        staysText(Files.writeString(Path.of("hostile.std"), new Std().inversion(1, 1).text()
                .replaceAll("(?m)[TL](?=\\d)|$(?=\n)", "%1\\$s").formatted(name)), 1);
    }

    private static void staysText(Path trace, int predictions) throws Exception {
        Run text = Run.predict(1, trace).prints("\\u001b[2J").printsTimes(0, "\u001b");
        text.check(text.out().lines().allMatch(line -> line.length() < 1000 && !line.startsWith("{")),
                "no name that fills the screen or starts a line");
        Run.predict(1, "--format", "html", trace).prints("&lt;/pre&gt;&lt;/text&gt;&lt;img src=x&gt;").isHarmlessPage();
        Run.predict(1, "--format", "dot", trace).prints("\\\"]; evil [label=\\\"\\\\N &amp;lt;").isHarmlessGraph();
        Run json = Run.predict(1, "--format", "json", trace).printsTimes(predictions, "\n")
                .printsTimes(predictions, "\"kind\": \"prediction\"").printsTimes(predictions, "\"confidence\": ");
        json.out().lines().forEach(Json::parse);
    }
}
