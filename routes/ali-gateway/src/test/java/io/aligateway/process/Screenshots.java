package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Path;
import java.util.List;

/** Saves one of the console's pages under {@code target/screenshots}, for a desk and a phone and in both themes, and checks that it fits the phone. */
final class Screenshots {
    private static final String CUT_OFF = """
            [document.documentElement, ...document.querySelectorAll('.card, .notice, td, dd')]
                .filter(element => element.scrollWidth > element.clientWidth + 1).map(element => element.textContent)""";

    private Screenshots() {}

    static void of(Page page, String name) {
        page.setViewportSize(390, 844);
        inBothThemes(page, name + "-phone");
        assertThat((List<?>) page.evaluate(CUT_OFF))
                .as("what is cut off on a phone, in " + name)
                .isEmpty();
        assertThat(page.locator("header").boundingBox().height).isLessThan(60);
        page.setViewportSize(1440, 900);
        inBothThemes(page, name);
    }

    private static void inBothThemes(Page page, String name) {
        for (ColorScheme theme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(theme));
            page.screenshot(new Page.ScreenshotOptions()
                    .setFullPage(true)
                    .setPath(
                            Path.of("target/screenshots", name + (theme == ColorScheme.DARK ? "-dark" : "") + ".png")));
        }
    }
}
