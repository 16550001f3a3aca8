<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-striate">
    <comment>Saved Striate run</comment>
    <sub-class-of type="application/zip"/>
    <glob pattern="*.striate"/>
  </mime-type>
</mime-info>
