package io.aligateway.ng911.data;

import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.yaml.YamlNode;
import java.util.List;
import java.util.Locale;

/**
 * Who stands behind Additional Data: a carrier, or the site itself.
 *
 * @param companyId its NENA company id
 * @param contact the URI of its desk that is staffed at all hours
 */
public record Provider(String companyId, String name, String type, String contact, List<String> languages) {

    private static final List<String> TYPES = List.of(
            "Access Network Provider",
            "Telecom Provider",
            "Telematics Provider",
            "Language Translation Provider",
            "Emergency Service Provider",
            "Emergency Modality Translation",
            "Relay Provider",
            "Gateway",
            "Other");

    /**
     * Reads the keys {@code name}, {@code contact}, {@code type} and {@code languages}.
     *
     * @throws IllegalArgumentException with the line of a faulty value
     */
    public static Provider of(YamlNode section, String companyId, String usualType) {
        YamlNode name = section.get("name");
        if (name.text().isBlank()) {
            throw name.error("'name' is empty");
        }
        List<String> languages = section.get("languages").items().stream()
                .map(Provider::language)
                .toList();
        return new Provider(
                companyId,
                name.text().strip(),
                section.get("type").isPresent() ? section.get("type").oneOf(TYPES) : usualType,
                contact(section.get("contact")),
                languages.isEmpty() ? List.of("en") : languages);
    }

    private static String contact(YamlNode node) {
        String text = node.text().strip();
        if (text.matches("(tel|sips?):[\\w+.@;=:()-]+")) {
            return text;
        }
        String number = PhoneNumbers.inUri(text);
        if (number == null) {
            throw node.error("write the contact as a phone number, or as a tel: or sip: URI");
        }
        return "tel:+1" + number;
    }

    /** The schema takes lower case only. */
    private static String language(YamlNode node) {
        String tag = node.text().toLowerCase(Locale.ROOT);
        if (!tag.matches("[a-z]{2,3}(-[a-z]{2})?")) {
            throw node.error("write a language as en or fr-ca");
        }
        return tag;
    }
}
