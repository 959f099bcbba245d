#version 330 core
layout(location = 0) in vec2 corner;
uniform mat4 matrix;

void main()
{
    gl_Position = matrix * vec4(corner, 0, 1);
}
