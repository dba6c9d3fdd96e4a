package org.anabranch.platform.access;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import io.quarkus.runtime.configuration.ConfigurationException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;

/** The tokens in the settings. Only their hashes are compared, so the time that takes tells nothing of them. */
final class Tokens {
    private static final Pattern FORM = Pattern.compile("[\\w.~+/=-]{20,}");

    private final Map<HashCode, Role> roles = new HashMap<>();

    Tokens(Config config) {
        add(config, "anabranch.auth.reader-tokens", Role.READER);
        add(config, "anabranch.auth.modeller-tokens", Role.MODELLER);
        add(config, "anabranch.auth.service-token", Role.MODELLER);
    }

    private void add(Config config, String setting, Role role) {
        for (String token : config.getOptionalValues(setting, String.class).orElse(List.of())) {
            if (!FORM.matcher(token.strip()).matches()) {
                throw new ConfigurationException("A token in " + setting
                        + " is shorter than 20 characters, or has odd ones. Make one with: openssl rand -hex 24");
            }
            roles.put(hash(token.strip()), role);
        }
    }

    private static HashCode hash(String token) {
        return Hashing.sha256().hashString(token, StandardCharsets.UTF_8);
    }

    boolean isEmpty() {
        return roles.isEmpty();
    }

    Role roleOf(String token) {
        return roles.getOrDefault(hash(token), Role.NOBODY);
    }
}
