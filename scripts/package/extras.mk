
# Each target above also handles the folder extras: the cluster binary, completion, the file type and the licences.

EXTRAS := $(shell cd extras && find . -type f)
REFRESH = [ -n "$(DESTDIR)" ] || { update-mime-database "$(INTO)/share/mime"; update-desktop-database "$(INTO)/share/applications"; } >/dev/null 2>&1 || true

install uninstall: INTO = $(PREFIX)
user-install user-uninstall: INTO = $(HOME)/.local
install user-install: install-extras
uninstall user-uninstall: uninstall-extras

install-extras:
	for file in $(EXTRAS); do \
		case $$file in ./bin/*) mode=755 ;; *) mode=644 ;; esac; \
		install -Dm$$mode "extras/$$file" "$(DESTDIR)$(INTO)/$$file" || exit; \
	done
	sed -i 's|^Exec=striate|Exec="$(INTO)/bin/striate"|' "$(DESTDIR)$(INTO)/share/applications/"$(AppID).open.desktop
	@$(REFRESH)

uninstall-extras:
	for file in $(EXTRAS); do rm -f "$(DESTDIR)$(INTO)/$$file"; done
	-rmdir "$(DESTDIR)$(INTO)/share/doc/striate"
	@$(REFRESH)
