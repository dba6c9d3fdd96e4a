package org.anabranch.orchestrator.rest;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.TenantIdentityProvider;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.anabranch.platform.access.Issuer;
import org.anabranch.platform.access.Role;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Tokens from an OpenID Connect provider, which Quarkus verifies. Their groups hold reader or modeller. */
@Singleton
class OidcIssuer implements Issuer {
    private final TenantIdentityProvider identities;
    private final boolean inUse;

    OidcIssuer(TenantIdentityProvider identities, @ConfigProperty(name = "quarkus.oidc.tenant-enabled") boolean inUse) {
        this.identities = identities;
        this.inUse = inUse;
    }

    @Override
    public boolean isInUse() {
        return inUse;
    }

    @Override
    public Uni<Role> roleOf(String token) {
        return Uni.createFrom()
                .deferred(() -> identities.authenticate(new AccessTokenCredential(token)))
                .map(identity -> identity.hasRole("modeller")
                        ? Role.MODELLER
                        : identity.hasRole("reader") ? Role.READER : Role.NOBODY);
    }
}
