package io.aligateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptsTest {

    @TempDir
    Path folder;

    @Test
    void theConsolesScriptsHaveNoFindings() throws IOException {
        assertThat(ScriptLinter.findings(Path.of("src/main/resources/static/console")))
                .isEmpty();
    }

    @Test
    void aSyntaxErrorIsFound() throws IOException {
        Files.writeString(folder.resolve("a.js"), "export const a = 1;\nexport const b = (;\n");
        Files.writeString(folder.resolve("b.js"), "export function late() {\n  return await 1;\n}\n");

        assertThat(ScriptLinter.findings(folder))
                .anyMatch(finding -> finding.startsWith("a.js:2: Parse error"))
                .anyMatch(finding -> finding.startsWith("b.js:2: Parse error"));
    }

    @Test
    void undefinedAndUnusedNamesAndFalseImportsAreFound() throws IOException {
        Files.writeString(folder.resolve("ui.js"), "export const h = 1, link = 2;\n");
        Files.writeString(Files.createDirectory(folder.resolve("pages")).resolve("page.js"), """
                import {h, link, missing} from '../ui.js';
                const LEFT_OVER = 1;
                function forgotten() {}
                export function page(unusedParameter) {
                  const {idle, busy} = L.map(h);
                  return busy + missing + misspelt;
                }
                await page();
                """);

        assertThat(ScriptLinter.findings(folder))
                .containsExactlyInAnyOrder(
                        "pages/page.js:1: Requested module does not have an export \"missing\".",
                        "pages/page.js:1: link is never used",
                        "pages/page.js:2: LEFT_OVER is never used",
                        "pages/page.js:3: forgotten is never used",
                        "pages/page.js:5: idle is never used",
                        "pages/page.js:6: variable misspelt is undeclared");
    }
}
